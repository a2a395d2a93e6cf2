import { useTranslation } from '@payloadcms/ui'

const SIZE_UNITS = ['byte', 'kilobyte', 'megabyte', 'gigabyte', 'terabyte']

export function useFormats() {
  // Some of Payload's language codes, such as `rsLatin`, are not ones that `Intl` accepts.
  const language = useTranslation().i18n.language.slice(0, 2)
  return {
    language,
    time: (time: string) =>
      new Date(time).toLocaleString(language, { dateStyle: 'medium', timeStyle: 'short' }),
    count: (count: number) => count.toLocaleString(language),
    size(bytes: number) {
      const power = Math.min(Math.floor(Math.log10(bytes || 1) / 3), SIZE_UNITS.length - 1)
      return (bytes / 1000 ** power).toLocaleString(language, {
        style: 'unit',
        unit: SIZE_UNITS[power],
        unitDisplay: power === 0 ? 'long' : 'short',
        maximumFractionDigits: 1,
      })
    },
  }
}
