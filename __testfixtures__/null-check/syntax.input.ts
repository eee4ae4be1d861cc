'use strict'

declare function log(value: unknown): void

export function danglingElse(ready: boolean, name: string | null) {
    if (ready)
        if (name != null) log(name)
        else log("nobody")
    else log("not ready")
}

export function innerIfWithoutElse(ready: boolean, name: string | null) {
    if (ready) {
        if (name != null) log(name)
    } else log("not ready")
}

export function nextLineStartsWithABracket(name: string | null) {
    if (name != null) {
        log(name)
    }
    [1, 2].forEach((n) => log(n))
}

export function nextLineStartsWithAParenthesis(name: string | null) {
    if (name != null) {
        log(name)
    }
    (() => log("done"))()
}

export function loopBody(names: (string | null)[]) {
    for (const name of names) if (name) log(name)
}

export function template(name: string | null) {
    if (name == null) return `Hello,
whoever you are`
    const letter = `Dear ${name},
    thank you.
`
    return letter + "signed \
    us"
}

export function objectResult(name: string | null) {
    if (name == null) return { name: "guest" }
    return { name }
}
