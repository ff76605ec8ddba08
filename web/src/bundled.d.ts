// What scripts/bundle.js provides.

declare const WORKER_SOURCE: string;

declare module "*.woff2" {
  const base64: string;
  export default base64;
}
