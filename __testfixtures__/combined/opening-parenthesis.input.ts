declare function log(value: unknown): void

export function afterACall(names: string[]) {
  log('start')
  if (names.length > 1) log(names[1])
}

export function asAnExpression(names: string[]) {
  log('start')
  names.length > 1 ? log(names[1]) : log('few')
}
