import type { Sections } from './files.ts'

export const HANDBOOK: Sections = {
  Welcome:
    'Harbourline runs three ferries between Northquay and the islands, every day of the year. This handbook says how we work together, ashore and on board. Ask the People team about anything that it leaves open.',
  'Working hours':
    'Office staff work 37 hours a week. Crews follow the roster, which is published six weeks ahead. Everyone has eleven hours of rest between two shifts.',
  Leave:
    'You have 28 days of paid leave a year, and may carry five into the next. Parental leave is 26 weeks on full pay. Ask for summer leave by the end of February.',
  Expenses:
    'Hand in receipts within 30 days. Travel by rail is second class, and your own crossings are free.',
}

export const safetyManual = (drillEvery: string): Sections => ({
  Purpose:
    'This manual sets out how we keep passengers, crew and the sea from harm. The master has the last word on board, and may depart from it when safety demands.',
  'Before departure':
    'Check the bow door, the ramp locks and the bilge alarms. Count the passengers, and report the number to the harbour office. No crossing starts in winds above force eight.',
  'Lifeboat drills': `Each crew launches a lifeboat ${drillEvery}. The mate records the time from the alarm to the water, and any fault in the davits.`,
  'Reporting incidents':
    'Report every injury, spill and near miss within 24 hours. Nobody is blamed for a report made in good faith.',
})

export const FUEL_CONTRACT: Sections = {
  Supply: 'The supplier delivers low-sulphur marine fuel to Northquay within two days of an order.',
  Price: 'The price follows the monthly index, plus 14 euros a tonne. Invoices are due in 30 days.',
  Termination: 'Either party may end this contract with six months of notice.',
}

export const AUDIT_REPORT: Sections = {
  Scope: 'The audit covered all three vessels and the workshop, over four days in October.',
  Findings:
    'Two lifeboat drills were late, and one fire damper was stiff. Both faults have been mended.',
}

export const INCIDENT_FORM: Sections = {
  'What happened': 'Give the date, the vessel and the course of events.',
  'What was done': 'List the first aid, repairs and reports.',
}

export const MINUTES = `# Safety meeting

Present: Maren, Tomás, Lena and Idris.

## Decisions

| Topic | Decision | Who |
| --- | --- | --- |
| Lifeboat drills | Every two weeks from January | Lena |
| Car deck | Repaint the lanes in dry dock | Idris |

## To do

- [x] Publish the new safety manual
- [ ] Order spare davit wires

![The car deck](deck.png)
`
