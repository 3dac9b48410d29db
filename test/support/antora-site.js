// Small real Antora sites: git repositories, a minimal UI and a playbook.
const { execFileSync } = require('node:child_process')
const { mkdirSync, symlinkSync, writeFileSync } = require('node:fs')
const { join } = require('node:path')
const { root, writeFiles } = require('./folders')

/** Commits each set of files to its branch, and leaves no worktree: Antora has only the refs to read. */
function createRepository(folder, branches) {
  const repository = join(folder, 'content.git')
  execFileSync('git', ['init', '--quiet', '--bare', repository])
  for (const [branch, files] of Object.entries(branches)) {
    const tree = join(folder, 'trees', branch)
    writeFiles(tree, files)
    const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.org', '-c', 'commit.gpgsign=false']
    const git = (...args) =>
      execFileSync('git', [...identity, '--git-dir', repository, '--work-tree', tree, ...args], { cwd: tree })
    git('symbolic-ref', 'HEAD', `refs/heads/${branch}`)
    git('add', '--all')
    git('commit', '--quiet', '--message', branch)
  }
}

/** Lets a playbook or command in `folder` find this package by its name. */
function linkPackage(folder) {
  mkdirSync(join(folder, 'node_modules'), { recursive: true })
  symlinkSync(root, join(folder, 'node_modules/asciidoctor-bibtex'), 'junction')
}

function writePlaybook(folder, name, overrides) {
  const playbook = {
    site: { title: 'Site' },
    content: { sources: [{ url: './content.git', branches: '*' }] },
    ui: { bundle: { url: join(root, 'examples/antora/ui') } },
    output: { dir: './site' },
    ...overrides,
    runtime: { cache_dir: './cache', quiet: true, log: { format: 'json' }, ...overrides.runtime },
  }
  writeFileSync(join(folder, name), JSON.stringify(playbook))
}

/** The command that builds a playbook with Antora 3.1 or 3.2. */
function antoraCommand(version, playbook) {
  return [
    process.execPath,
    join(root, 'node_modules/@antora/cli/bin/antora'),
    '--generator',
    require.resolve(version === '3.1' ? '@antora/site-generator' : `antora-${version}`),
    playbook,
  ]
}

module.exports = { antoraCommand, createRepository, linkPackage, writePlaybook }
