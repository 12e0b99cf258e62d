/** See vite.config.ts. */
declare module "virtual:library" {
  const address: string;
  export default address;
}
