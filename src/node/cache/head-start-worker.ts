// The second thread of a `HeadStart`.
import { workerData } from 'node:worker_threads'
import { render } from '../../core/render/render'
import { nodeEnvironment } from '../environment'
import { FINISHED, type HeadStartData } from './head-start'
import { shortDigest } from './sha256'

const { job, port, progress }: HeadStartData = workerData
const results = new Map<string, string>()

function recall<Value>(key: string, compute: () => Value): Value {
  const json = results.get(key) ?? JSON.stringify(compute())
  results.set(key, json)
  Atomics.add(progress, 0, 1)
  return JSON.parse(json)
}

try {
  render(job, { ...nodeEnvironment, reuse: { digest: shortDigest, recall } })
} finally {
  port.postMessage(results)
  Atomics.store(progress, 0, FINISHED)
  Atomics.notify(progress, 0)
}
