// The package's main module takes the name of the file from the environment only.
declare module "pgpass/lib/helper.js" {
  export function getPassword(
    target: { host: string; port: number; database: string; user: string },
    file: NodeJS.ReadableStream,
    callback: (password: string | undefined) => void,
  ): void;
}
