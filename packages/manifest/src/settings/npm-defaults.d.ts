declare module "@pnpm/npm-conf/lib/defaults.js" {
  const npm: { readonly defaults: { readonly registry: string; readonly globalconfig: string } };
  export default npm;
}
