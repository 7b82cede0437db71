import { expect, test } from "vitest";
import { realSandbox, runNode, runTool } from "./support.ts";

async function installed(devDependencies, files, fields = {}) {
  const box = realSandbox({
    "package.json": { name: "trial", private: true, devDependencies, ...fields },
    ...files,
  });
  await box.ok("install");
  return box;
}

test("init, add express and a five-line server", async () => {
  const box = realSandbox();
  await box.ok("init");
  await box.ok("add express");
  const answer = await runNode(
    box,
    `const app = require("express")().get("/", (_, response) => response.send("hello"));
     const server = app.listen(0, "127.0.0.1", async () => {
       console.log(await (await fetch("http://127.0.0.1:" + server.address().port)).text());
       server.close();
     });`,
  );
  expect(answer).toBe("hello");
});

test("Vite builds a React app", async () => {
  const box = await installed(
    { vite: "^7", "@vitejs/plugin-react": "^5", react: "^19", "react-dom": "^19" },
    {
      "index.html": '<div id="app"></div><script type="module" src="/main.jsx"></script>',
      "main.jsx": `import { createRoot } from "react-dom/client";
        createRoot(document.getElementById("app")).render(<h1>Hello</h1>);`,
      "vite.config.mjs": 'import react from "@vitejs/plugin-react";\nexport default { plugins: [react()] };',
    },
  );
  await runTool(box, "vite build");
  expect(box.read("dist/index.html")).toContain("/assets/index-");
});

test("Jest runs a test in jsdom, with coverage", async () => {
  const box = await installed(
    { jest: "^29", "jest-environment-jsdom": "^29" },
    { "title.test.js": 'test("has a document", () => expect(document.title).toBe(""));' },
  );
  expect(await runTool(box, "jest --env=jsdom --coverage")).toContain("1 passed");
});

test("ESLint finds faults through its plugins", async () => {
  const box = await installed(
    { eslint: "^9", "eslint-plugin-react": "^7", "typescript-eslint": "^8", typescript: "~5.6" },
    {
      "eslint.config.mjs": `import react from "eslint-plugin-react";
        import typescript from "typescript-eslint";
        const rules = { "react/jsx-key": "warn", "@typescript-eslint/no-explicit-any": "warn" };
        export default [typescript.configs.base, { files: ["*.tsx"], plugins: { react }, rules }];`,
      "list.tsx": "export const list = (items: any[]) => items.map((item) => <li>{item}</li>);",
    },
  );
  expect(await runTool(box, "eslint list.tsx")).toMatch(/no-explicit-any[\s\S]*react\/jsx-key/);
});

test("tsc finds @types, and the types that they depend on", async () => {
  const box = await installed(
    { typescript: "~5.9", "@types/node": "^20", "@types/express": "^5", express: "^5" },
    {
      "tsconfig.json": { compilerOptions: { strict: true, module: "nodenext", noEmit: true } },
      "server.ts": `import express from "express";
        // @ts-expect-error A status is a number.
        express().get("/", (_request, response) => void response.status("teapot").send(process.version));`,
    },
  );
  expect(await runTool(box, "tsc")).toBe("");
});

test("esbuild and sharp find their platform's binaries", async () => {
  const box = await installed(
    { esbuild: "^0.25", sharp: "^0.34" },
    { "main.ts": "console.log(1 as number);" },
  );
  expect(await runTool(box, "esbuild main.ts")).toBe("console.log(1);\n");
  const format = await runNode(
    box,
    `require("sharp")({ create: { width: 2, height: 2, channels: 3, background: "red" } })
       .webp().toBuffer({ resolveWithObject: true }).then(({ info }) => console.log(info.format));`,
  );
  expect(format).toBe("webp");
  expect(box.read("pkg.lock")).toMatch(/@esbuild\/win32-x64[\s\S]*@img\/sharp-darwin-arm64/);
});

test("Next.js builds an app", async () => {
  const box = await installed(
    { next: "^16", react: "^19", "react-dom": "^19" },
    {
      "app/layout.js": "export default ({ children }) => <html><body>{children}</body></html>;",
      "app/page.js": "export default () => <h1>Rendered ahead of time</h1>;",
    },
  );
  await runTool(box, "next build", { env: { NEXT_TELEMETRY_DISABLED: "1" } });
  expect(box.read(".next/server/app/index.html")).toContain("Rendered ahead of time");
});
