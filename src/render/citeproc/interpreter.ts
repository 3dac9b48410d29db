// Runs a style's tokens as citeproc does. Its tokens have so many shapes that V8 looks up each of their properties
// anew, so what the loop needs is first copied into steps of one shape.

interface Engine {
  tmp: { area: string; jump: { replace(outcome: 'succeed' | 'fail'): void } }
}

interface Token {
  next: number
  succeed: number
  fail: number
  test?: (item: unknown, cite: unknown) => boolean
  execs: ((this: Token, engine: Engine, item: unknown, cite: unknown) => number | undefined)[]
}

type Tokens = Token[] & { steps?: (Token & { token: Token })[] }

/** Returns the index at which to go on: past the end, or after a token that moved the engine to another area. */
export function runTokens(engine: Engine, tokens: Tokens, start: number, item: unknown, cite: unknown): number {
  tokens.steps ??= tokens.map((token) => {
    const { next, succeed, fail, test, execs } = token
    return { token, next, succeed, fail, test, execs }
  })
  const { steps } = tokens
  const { area } = engine.tmp
  let next = start
  for (let step = steps[start]; step; ) {
    const { token, test, execs } = step
    next = step.next
    if (test) {
      const holds = test.call(token, item, cite)
      engine.tmp.jump.replace(holds ? 'succeed' : 'fail')
      next = holds ? step.succeed : step.fail
    }
    for (let index = 0; index < execs.length; index++) next = execs[index]?.call(token, engine, item, cite) || next
    step = next < steps.length && engine.tmp.area === area ? steps[next] : undefined
  }
  return next
}
