// What `@jest/globals` gives to a suite that runner.js runs: all but the mocking of modules.
import { ModernFakeTimers } from '@jest/fake-timers'
import { ModuleMocker } from 'jest-mock'

const mocks = new ModuleMocker(globalThis)
const timers = new ModernFakeTimers({ global: globalThis, config: { fakeTimers: {} } })

const methods = (owner, names) => names.map((name) => [name, owner[name].bind(owner)])

export const jest = Object.fromEntries([
  ...methods(mocks, ['fn', 'spyOn', 'replaceProperty', 'restoreAllMocks']),
  ...methods(timers, ['useFakeTimers', 'useRealTimers', 'advanceTimersByTime', 'setSystemTime']),
])
