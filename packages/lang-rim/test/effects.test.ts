import { expect, onTestFinished, test, vi } from "vitest";
import { load, run, shown, withPrelude } from "./support.ts";

test.each([
  ['let hi = log "hi" in let unused = log "no" in hi <bind> \\x = hi', "hi\nhi"],
  ['js.catch (give "bad" <bind> js.throw <bind> \\x = log "no") (\\e = log ("caught " + e))', "caught bad"],
  ["let pro error code in js.catch (js.throw (error 4)) (code << log)", "4"],
  ["js.catch (js.catch (js.throw 1) (\\e = js.throw (e + 1))) log", "2"],
  ['js.catch (log broken) (\\e = js.value.field "message" e)', "the number 1 is not a function"],
  ['js.catch (give 1) (\\e = log "no") <bind> log', "1"],
  ["js.value.undefined <bind> js.value.typeof", "undefined"],
  ["js.value.null <bind> log", "null"],
  ["js.value.nan <bind> \\n = js.value.eq n n", "false"],
  ['js.value.field "length" "four"', "4"],
  ['js.value.field "length" (1, 2 : 3)', "3"],
  ['js.value.field "toUpperCase" "up" <bind> \\method = method', "UP"],
  ['js.value.field "constructor" "text" <bind> log', "undefined"],
  ['js.value.index 1 "abc"', "b"],
  ['js.node.fromSuper $ js.browser.fromSuper $ js.browser.alert "hey"', "hey"],
])("%s", async (expression, output) => {
  expect(await shown(expression)).toBe(output);
});

test("an effect that nothing catches fails the program", async () => {
  await expect(shown('js.throw "no stock"')).rejects.toMatchObject({
    pkgCode: "uncaught-throw",
    message: "no stock",
  });
});

test("timers repeat their effect until they are cleared", async () => {
  const { main } = await load(
    withPrelude(`
      val main =
        js.interval.set 10 (log "tick") <bind> \\ticking =
          js.timeout.set 5 (log "never") <bind> js.timeout.clear <bind> \\x =
            js.timeout.set 35 (js.interval.clear ticking)`),
  );
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers().restoreAllMocks());
  main();
  await vi.advanceTimersByTimeAsync(100);
  expect(log.mock.calls.flat()).toEqual(["tick", "tick", "tick"]);
});

test("the words of the command line are the entry's arguments", async () => {
  const source = "val show a b c = a + 1, b + 1 : c";
  expect(await run(source, { entry: "show", args: ["41", "007", "x"] })).toEqual(["[ 42, '0071', 'x' ]"]);
});

test("`nodeMain` stands in for `main`, whose result is not printed", async () => {
  expect(await run(withPrelude("val nodeMain = log 1 <bind> \\x = give 2"))).toEqual(["1"]);
  await expect(run("val main = 5")).rejects.toThrow("`main` is the number 5, not an effect");
});

test("the values of `tests` are tests, and are no part of a build", async () => {
  const source = withPrelude(`
    mod tests where
      val isTrue = eq 1 1
      val acts = give (1, 1)
      val isFalse = false
      mod text where val differs = "1", 1`);
  const { $tests } = await load(source, { testing: true });
  const outcomes = $tests.map(async ({ name, run }) => [name, await run().catch(({ message }) => message)]);
  expect(Object.fromEntries(await Promise.all(outcomes))).toEqual({
    isTrue: undefined,
    acts: undefined,
    isFalse: "the test is false",
    "text.differs": 'the two values differ\nleft:  "1"\nright: 1',
  });
  expect(Object.keys(await load(source))).toEqual(["$rim"]);
});
