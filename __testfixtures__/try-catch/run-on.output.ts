import { Result } from './adt'

declare function measure(): number
declare function emit(value: unknown): void

export function beforeABracket(box: { last: object }) {
  const result = Result.try(() => measure())
  if (result.isErr()) {
    box.last = {}
  } else {
    return result.value
  }
  [1, 2].forEach((each) => emit(each))
  return 0
}

export function beforeMoreOnTheLine() {
  const result = Result.try(() => measure())
  if (result.isErr()) {
    emit('failed') // and go on
  } else {
    return result.value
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
