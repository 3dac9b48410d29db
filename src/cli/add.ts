import { existsSync, readFileSync, statSync } from 'node:fs'
import { dirname } from 'node:path'
import { doiFor } from '../core/library/dois'
import { error } from '../core/model/problem'
import { planAddition, whyNoTarget } from '../node/add/addition'
import { append } from '../node/add/appending'
import { NotAdded } from '../node/add/not-added'
import { DEFAULT_RESOLVER, DEFAULT_SECONDS, isResolverAddress, type Resolver } from '../node/add/resolver'
import type { Call, Command } from './command'
import { asWriteError, type Terminal } from './terminal'
import { UsageError } from './usage-error'

const LONGEST_TIMEOUT = 3600

function resolverOf(call: Call): Resolver {
  const resolver = call.get('resolver') ?? DEFAULT_RESOLVER
  if (!isResolverAddress(resolver)) {
    throw new UsageError(`--resolver needs an address that starts with http:// or https://, not "${resolver}"`)
  }
  const seconds = Number(call.get('timeout') ?? DEFAULT_SECONDS)
  if (!(seconds > 0 && seconds <= LONGEST_TIMEOUT)) {
    throw new UsageError(`--timeout needs a number of seconds, up to ${LONGEST_TIMEOUT}`)
  }
  return { resolver, seconds }
}

const contentOf = (name: string): Buffer => (existsSync(name) ? readFileSync(name) : Buffer.alloc(0))

function checkTarget(name: string): void {
  if (!existsSync(name)) {
    if (doiFor(name)) throw new UsageError(`name the library before ${name}`)
    if (!/\.bib$/i.test(name)) throw new UsageError(`${name} does not exist, and a new library has to end in .bib`)
    if (!existsSync(dirname(name))) throw new UsageError(`the folder ${dirname(name)} does not exist`)
  } else if (!statSync(name).isFile()) throw new UsageError(`${name} is not a file`)
  const refusal = whyNoTarget({ name, content: contentOf(name) })
  if (refusal) throw new UsageError(refusal)
}

async function addWork(name: string, identifier: string, resolver: Resolver, terminal: Terminal): Promise<string> {
  const content = contentOf(name)
  const { key, text } = await planAddition({ name, content }, identifier, resolver)
  // An editor or another call may have saved the file during the wait.
  if (!content.equals(contentOf(name))) return addWork(name, identifier, resolver, terminal)
  if (text) append(name, content, text)
  else terminal.advise(`${identifier} is in ${name} already`)
  return key
}

async function run(call: Call, terminal: Terminal): Promise<void> {
  const [name, ...identifiers] = call.operands
  if (!name || !identifiers.length) throw new UsageError('name a library, and then the DOIs of the works to add')
  const resolver = resolverOf(call)
  const keys: string[] = []
  try {
    checkTarget(name)
    // One at a time, since the agencies limit the rate of requests.
    for (const identifier of identifiers) {
      try {
        keys.push(await addWork(name, identifier, resolver, terminal))
      } catch (cause) {
        if (!(cause instanceof NotAdded)) throw cause
        terminal.report(error('not-added', `${identifier} is not added: ${cause.message}`))
      }
    }
  } catch (cause) {
    throw asWriteError(name, cause as NodeJS.ErrnoException)
  }
  terminal.protect(name)
  terminal.write(call.get('output'), keys.map((key) => `${key}\n`).join(''))
}

export const add: Command = {
  summary: 'Adds works to a BibTeX library by DOI, arXiv or RFC number, and prints their keys. It uses the network.',
  usage: 'add LIBRARY ID... [OPTIONS]',
  flags: {
    resolver: { value: 'URL', help: `the DOI resolver to ask; by default ${DEFAULT_RESOLVER}` },
    timeout: { value: 'SECONDS', help: `how long to wait for each work; by default ${DEFAULT_SECONDS}` },
  },
  examples: ['add refs.bib 10.1000/182', 'add refs.bib arXiv:1706.03762 RFC9110'],
  run,
}
