/** Text that both back ends store and return unchanged: a NUL or half of a surrogate pair becomes U+FFFD. */
export function storableText(text: string): string {
  return text.replace(/[\0\p{Surrogate}]/gu, "\uFFFD");
}
