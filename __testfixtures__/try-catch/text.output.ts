#!/usr/bin/env node
import { Result } from './adt'

// Reads settings.

declare function parse(text: string): number
declare function fetchPort(text: string): Promise<number>
declare function log(value: unknown): void

export function comments(text: string) {
  // Before the try.
  /* after try */
  /* before catch */
  /* binding */
  /* after binding */
  return Result.try(() => {
    // Before the call.
    return parse(text) // Beside the call.
    // After the call.
  }).getOrElse(() => {
    // Before the default.
    return /* default */ 0 // Beside the default.
  }) // Beside the brace.
}

export function commentsWhenNarrowing(text: string) {
  // The port to listen on.
  // Set below.
  const portResult = Result.try(() => {
    // May be anything.
    return parse(text)
  })
  if (portResult.isErr()) {
    // Nothing to listen on.
    log(portResult.error)
    return
  }
  const port: number = portResult.value
  log(port)
}

export function template(text: string) {
  try {
    const result = Result.try(() => parse(`first line
  ${text}
last line`))
    if (result.isErr()) {
      log(`could not
      parse`)
      return 0
    }
    return result.value
  } finally {
    log('done')
  }
}

export async function statementStartsWithAwait(text: string) {
  log('start')
  const result = await Result.tryAsync(async () => {
    log(await fetchPort(text))
  })
  if (result.isErr()) {
    log(result.error)
  }
  [1, 2].forEach((n) => log(n))
}

export function namesAreTaken(text: string, result: number, portResult: number, value: number) {
  const outcome = Result.try(() => parse(text))
  if (outcome.isErr()) {
    log([outcome.error, result, portResult, value])
    return
  }
  const port: number = outcome.value
  log(port)
}

export function errorShadowsAnOuterName(text: string, error: string) {
  const result = Result.try(() => {
    log(parse(text + error))
  })
  if (result.isErr()) {
    log(result.error)
    return
  }
  log(error)
}
