import './theme.css'

export { BarChart } from './BarChart.tsx'
export {
  Button,
  type ButtonLook,
  DownloadLink,
  IN_ROW,
  Link,
  PRIMARY,
  SECONDARY,
} from './Button.tsx'
export { Card } from './Card.tsx'
export { Choice } from './Choice.tsx'
export { dayOf, endOfDay, lastSecondOf, startOfDay } from './days.ts'
export { Dialog, DialogControls } from './Dialog.tsx'
export { ConfirmButton, DialogButton } from './DialogButton.tsx'
export { DialogForm, InlineForm, SectionForm } from './DialogForm.tsx'
export { DaysFilter } from './filters/DaysFilter.tsx'
export { SelectFilter } from './filters/SelectFilter.tsx'
export { WordsFilter } from './filters/WordsFilter.tsx'
export { Glyph } from './Glyph.tsx'
export { Heading } from './Heading.tsx'
export { IconButton } from './IconButton.tsx'
export { Field, Line, Lines, Tick, Ticks } from './inputs.tsx'
export { LineDiff, type Run } from './LineDiff.tsx'
export { Lookup } from './Lookup.tsx'
export { Mark, type Tone } from './Mark.tsx'
export { ContextMenu, MenuButton, type MenuEntry, type Point } from './Menu.tsx'
export { PageButtons, Pager } from './Pager.tsx'
export { Pending, type QueryState, WhenListed } from './Pending.tsx'
export { Placeholder } from './Placeholder.tsx'
export { Counts, ProgressBar } from './Progress.tsx'
export { Hint, Problem, Warnings } from './Remarks.tsx'
export { Row, Rows } from './Rows.tsx'
export { Select, SelectField } from './Select.tsx'
export { showingProgress } from './showingProgress.ts'
export { Switch } from './Switch.tsx'
export { Table } from './Table.tsx'
export { Tabs } from './Tabs.tsx'
export { useAddress } from './useAddress.ts'
export { showFailure, useAttempt, useChange, useStartChange } from './useChange.tsx'
export { useFormats } from './useFormats.ts'
export { useSettled } from './useSettled.ts'
export { type Text, useText } from './useText.ts'
