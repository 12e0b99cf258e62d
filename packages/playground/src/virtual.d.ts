/** See vite.config.ts. */
declare module "virtual:library" {
  const address: string;
  export default address;
}

/** Made by vite.config.ts. */
declare module "virtual:sandbox" {
  const address: string;
  export default address;
}
