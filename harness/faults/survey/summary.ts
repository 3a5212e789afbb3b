/** A survey's findings, as tables for the report and the terminal. */
import type { Table } from '../../../reports/results.js';
import type { Fault } from '../fault.js';
import { catchersOf, SAMPLE, type Survey, type SurveyedCase } from './survey.js';
import type { Alarms } from './task.js';

const JUDGES: [key: keyof Alarms, name: string][] = [
  ['bounds', 'Bounds'],
  ['pixelmatch', 'pixelmatch'],
  ['strictPixelmatch', 'Strict pixelmatch'],
];
const DIAGNOSES_THAT_COUNT = 3;

export interface Summary {
  judges: Table;
  faults: Table;
  cases: Table;
  /** Faults that apply to some case, and that none catches. */
  survivors: string[];
  /** Faults that apply to no usable case. */
  unused: string[];
  /** Cases that catch no fault. */
  vacuous: string[];
  /** Draws with a fault that gave no picture. */
  errors: string[];
  caught: number;
  diagnosed: number;
}

/** A judge that objects to a case with no fault in it catches nothing there. */
function catches(judge: keyof Alarms, { name }: Fault, cases: SurveyedCase[]): number {
  return cases.filter(
    ({ clean, observations }) => observations.get(name)?.alarms?.[judge] && !clean.alarms?.[judge],
  ).length;
}

/** The fault's place in its own diagnosis, from 1; or 0. */
function diagnosisRank({ name }: Fault, cases: SurveyedCase[]): number {
  const diagnosis = cases.flatMap(({ observations }) => observations.get(name)?.diagnosis ?? []);
  return diagnosis.indexOf(name) + 1;
}

function judgeTable({ faults, cases, exhaustive }: Survey): Table {
  const drawn = cases.filter(({ clean, knownFailure }) => clean.alarms && !knownFailure);
  const sampling = exhaustive
    ? ''
    : ` Each fault met ${SAMPLE} or more cases, until the bounds caught it; --all tries every pair.`;
  return {
    title: 'Judges',
    note:
      'pixelmatch compares with the nominal picture, at its defaults or strictly (threshold 0.01, ' +
      'includeAA). A catch is one fault in one case. ' +
      'A false alarm is an objection with no fault injected, known driver bugs aside.' +
      sampling,
    columns: ['Judge', 'Faults caught', 'Faults', 'Catches', 'False alarms', 'Cases'],
    rows: JUDGES.map(([judge, name]) => [
      name,
      faults.filter((fault) => catches(judge, fault, cases) > 0).length,
      faults.length,
      faults.reduce((sum, fault) => sum + catches(judge, fault, cases), 0),
      drawn.filter(({ clean }) => clean.alarms?.[judge]).length,
      drawn.length,
    ]),
  };
}

function faultTable({ faults, cases }: Survey): Table {
  const row = (fault: Fault): Table['rows'][number] => {
    const { name } = fault;
    const tried = cases.filter(({ observations }) => observations.get(name)?.alarms);
    return [
      name,
      cases.filter(({ applicable }) => applicable.has(name)).length,
      tried.length,
      tried.filter((each) => each.observations.get(name)?.digest !== each.clean.digest).length,
      ...JUDGES.map(([judge]) => catches(judge, fault, cases)),
      diagnosisRank(fault, cases) || '-',
      catchersOf(fault, cases).at(0)?.name.id ?? '-',
    ];
  };
  return {
    title: 'Faults',
    note:
      'How many cases each fault applies to, was tried on, changed the picture of, and was caught ' +
      "in by each judge. Diagnosis is the fault's place among the explanations of its own failure.",
    columns: [
      ...['Fault', 'Applies', 'Tried', 'Changed', 'Bounds', 'pixelmatch', 'Strict'],
      ...['Diagnosis', 'Caught by, for one'],
    ],
    rows: faults.map(row),
  };
}

function caughtBy({ observations }: SurveyedCase): string[] {
  return [...observations].filter(([, { alarms }]) => alarms?.bounds).map(([fault]) => fault);
}

export function summarize(survey: Survey): Summary {
  const { faults, cases } = survey;
  const usable = cases.filter((each) => each.usable);
  const missed = faults.filter((fault) => catchersOf(fault, cases).length === 0);
  const applies = ({ name }: Fault): boolean => cases.some((each) => each.applicable.has(name));
  const ranks = faults.map((fault) => diagnosisRank(fault, cases));
  return {
    judges: judgeTable(survey),
    faults: faultTable(survey),
    cases: {
      title: 'Which cases catch which faults',
      columns: ['Case', 'Faults tried', 'Faults caught'],
      rows: usable.map((each) => [each.name.id, each.observations.size, caughtBy(each).join(', ')]),
    },
    survivors: missed.filter(applies).map(({ name }) => name),
    unused: missed.filter((fault) => !applies(fault)).map(({ name }) => name),
    vacuous: usable.filter((each) => caughtBy(each).length === 0).map(({ name }) => name.id),
    errors: cases.flatMap(({ name, observations }) =>
      [...observations]
        .filter(([, { alarms }]) => !alarms)
        .map(([fault, { message }]) => `${name.id} with ${fault}: ${message}`),
    ),
    caught: faults.length - missed.length,
    diagnosed: ranks.filter((rank) => rank >= 1 && rank <= DIAGNOSES_THAT_COUNT).length,
  };
}
