declare function measure(): number
declare function emit(value: unknown): void

export function beforeABracket(box: { last: object }) {
  try {
    return measure()
  } catch {
    box.last = {}
  }
  [1, 2].forEach((each) => emit(each))
  return 0
}

export function beforeMoreOnTheLine() {
  try {
    return measure()
  } catch {
    emit('failed') // and go on
  } return 0
}

export function errorDeclaredAgain() {
  try {
    measure()
  } catch (error) {
    var error: unknown = 'replaced'
    emit(error)
  }
  return error
}
