export { compileHost as default } from '../../server/bin/prepare.js'
