/** The TypeScript name of a Python variable or member. Constants, classes and `__special__` names stay. */
export function camelCase(name: string): string {
  if (/^_*\p{Lu}|^__.*__$/u.test(name)) return name;
  return name.replace(/(?<=[^_])_+([^_])/g, (_, letter: string) => letter.toUpperCase());
}

/** The likely Python name of a member. A word may be one letter, as in `createPPort`. */
export const snakeCase = (name: string): string =>
  name.replace(/(?<=[a-z\d][A-Z]*)[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
