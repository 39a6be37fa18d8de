/** Every export of the files in src/options/commands/, by name. */
export const schemas = Object.assign(
  {},
  ...Object.values(import.meta.glob("../../src/options/commands/*.ts", { eager: true })),
);
