/** The one or two ends of a range. A hyphen may also be part of a page's number, as in 034702-1 or 14-2--14-9. */
export function endsOf(range: string): string[] {
  const dashed = range.split(/\s*(?:--+|[‒–—―−])\s*/)
  if (dashed.length > 1) return dashed.length === 2 ? dashed : [range]
  const parts = range.split(/\s*-\s*/)
  const [first = '', second = ''] = parts
  if (parts.length === 2) return /^0\d{4}/.test(first) && second.length < 3 ? [range] : parts
  return parts.length === 4 && first === parts[2] ? [`${first}-${second}`, `${first}-${parts[3]}`] : [range]
}
