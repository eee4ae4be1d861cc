// adtshift-ignore-file

export function port(given: number | null) {
  return given != null ? given : 80;
}
