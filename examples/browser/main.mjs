import { convert, Extensions, LoggerManager, MemoryLogger } from '@asciidoctor/core'
import { register } from 'asciidoctor-bibtex'
import 'asciidoctor-bibtex/styles/asciidoctor-bibtex.css'
import './page.css'

const element = (id) => document.getElementById(id)

async function update() {
  const logger = MemoryLogger.create()
  LoggerManager.setLogger(logger)
  const registry = register(Extensions.create(), { library: element('library').value, style: element('style').value })
  element('result').innerHTML = await convert(element('source').value, { extension_registry: registry })
  const items = logger.getMessages().map((message) => {
    const item = document.createElement('li')
    item.textContent = message.getText()
    return item
  })
  element('messages').replaceChildren(...items)
}

// The logger is global, so conversions take turns.
let pending = update()
document.addEventListener('input', () => {
  pending = pending.then(update, update)
})
