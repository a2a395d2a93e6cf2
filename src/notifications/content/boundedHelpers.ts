// A short template can loop or repeat its way through any memory, so one rendering has one budget,
// and stops as soon as that is spent.
import Handlebars from 'handlebars'

import { invalid } from '../../core/errors.ts'

export const BLOCK_HELPERS = ['if', 'unless', 'each', 'with']
/** The helper behind every `{{value}}`. */
export const PRINT = 'chanceryPrint'

const MAX_STEPS = 20_000

type Budget = { field: string; maxLength: number }

export const tooLarge = ({ field, maxLength }: Budget) =>
  invalid(
    `${field}: the output is too large. The limits are ${maxLength} characters, and ${MAX_STEPS} values and blocks.`,
  )

export function boundedHelpers(budget: Budget): Record<string, Handlebars.HelperDelegate> {
  let steps = 0
  let printed = 0
  const step = (length: number) => {
    if (++steps > MAX_STEPS || length > budget.maxLength) throw tooLarge(budget)
  }

  function print(value: unknown, name: string): string {
    if (value === undefined) throw new Error(`There is no variable "${name}"`)
    const parts = [value].flat().map((part) => part ?? '')
    if (parts.some((part) => typeof part === 'object'))
      throw new Error(`"${name}" holds an object. Print one of its fields instead`)
    const text = parts
      .map((part) => (typeof part === 'string' ? part : JSON.stringify(part)))
      .join()
    step((printed += text.length))
    return text
  }

  const block = (name: string): Handlebars.HelperDelegate =>
    function (this: unknown, subject: unknown, options: Handlebars.HelperOptions): unknown {
      step(0)
      let length = 0
      const fn: Handlebars.TemplateDelegate = (...args) => {
        const output = options.fn(...args)
        step((length += output.length))
        return output
      }
      return Handlebars.helpers[name]?.call(this, subject, { ...options, fn })
    }

  return { ...Object.fromEntries(BLOCK_HELPERS.map((name) => [name, block(name)])), [PRINT]: print }
}
