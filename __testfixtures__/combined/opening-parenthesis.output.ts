import { Option } from './adt'

declare function log(value: unknown): void

export function afterACall(names: string[]) {
  log('start')
  Option.at(names, 1).forEach((second) => {
    log(second)
  })
}

export function asAnExpression(names: string[]) {
  log('start')
  Option.at(names, 1).match({
    some: (second) => {
      log(second)
    },
    none: () => {
      log('few')
    },
  })
}
