'use strict'

import { Option } from "./adt"

declare function log(value: unknown): void

export function danglingElse(ready: boolean, name: string | null) {
    if (ready) {
        Option.fromNullable(name).match({
            some: (name) => {
                log(name)
            },
            none: () => {
                log("nobody")
            },
        })
    }
    else log("not ready")
}

export function innerIfWithoutElse(ready: boolean, name: string | null) {
    if (ready) {
        Option.fromNullable(name).forEach((name) => {
            log(name)
        })
    } else log("not ready")
}

export function nextLineStartsWithABracket(name: string | null) {
    Option.fromNullable(name).forEach((name) => {
        log(name)
    })
    ;[1, 2].forEach((n) => log(n))
}

export function nextLineStartsWithAParenthesis(name: string | null) {
    Option.fromNullable(name).forEach((name) => {
        log(name)
    })
    ;(() => log("done"))()
}

export function loopBody(names: (string | null)[]) {
    for (const name of names) {
        Option.fromNullable(name)
            .filter(Boolean)
            .forEach((name) => {
                log(name)
            })
    }
}

export function template(name: string | null) {
    return Option.fromNullable(name).match({
        some: (name) => {
            const letter = `Dear ${name},
    thank you.
`
            return letter + "signed \
    us"
        },
        none: () => `Hello,
whoever you are`,
    })
}

export function objectResult(name: string | null) {
    return Option.fromNullable(name).match({
        some: (name) => ({ name }),
        none: () => ({ name: "guest" }),
    })
}
