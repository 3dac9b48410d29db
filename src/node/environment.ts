import type { Environment } from '../core/model/environment'
import { bundledCatalogue } from './catalogue'
import { localLinks } from './local-links'

export const nodeEnvironment: Environment = { catalogue: bundledCatalogue, localLinks }
