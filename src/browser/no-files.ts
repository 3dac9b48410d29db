import { type Files, failure } from '../core/model/files'

const ADVICE = 'pass its text to register(), as { library: text } or { style: text }'

export const noFiles: Files = {
  find: ({ value }) => failure('missing-file', `cannot read ${value} in a web page; ${ADVICE}`),
  findDefault: () =>
    failure('no-library', 'a web page has no library; pass its text to register(), as { library: text }'),
}
