export interface Item {
  key: string
  locator?: string
}

function splitOutsideParentheses(body: string): string[] {
  const parts: string[] = []
  let depth = 0
  let start = 0
  for (let at = 0; at < body.length; at++) {
    if (body[at] === '(') depth++
    else if (body[at] === ')') depth = Math.max(0, depth - 1)
    else if (body[at] === ',' && depth === 0) {
      parts.push(body.slice(start, at))
      start = at + 1
    }
  }
  const rest = body.slice(start)
  return [...parts, ...(depth ? rest.split(',') : [rest])]
}

/** Where the parenthesis opens that the last character closes. */
function locatorStart(text: string): number {
  if (!text.endsWith(')')) return -1
  let depth = 0
  for (let at = text.length - 1; at > 0; at--) {
    if (text[at] === ')') depth++
    else if (text[at] === '(' && --depth === 0) return at
  }
  return -1
}

function parseItem(text: string, isKey: (key: string) => boolean): Item {
  const start = locatorStart(text)
  if (start < 0 || isKey(text)) return { key: text }
  return { key: text.slice(0, start).trim(), locator: text.slice(start + 1, -1).trim() || undefined }
}

/** Reads `a(59), b`. A key that `isKey` knows wins over reading its parentheses as a locator. */
export function parseItems(body: string, isKey: (key: string) => boolean = () => false): Item[] {
  return splitOutsideParentheses(body)
    .map((part) => part.trim())
    .filter(Boolean)
    .map((part) => parseItem(part, isKey))
}
