import vm from 'node:vm'

import { TestEnvironment } from 'jest-environment-node'

/** Jest's sandbox with an ordinary global object. Jest's own sends each use of a global through a proxy. */
export default class PlainGlobals extends TestEnvironment {
  constructor(...args) {
    const { createContext } = vm
    vm.createContext = () => createContext(vm.constants.DONT_CONTEXTIFY)
    try {
      super(...args)
    } finally {
      vm.createContext = createContext
    }
  }
}
