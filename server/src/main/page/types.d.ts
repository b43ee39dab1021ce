// The API's answers, as far as the page reads them. /openapi.json has them in full.

type Params = Record<string, string | number | boolean | string[] | null | undefined>;

/** The times [from, to) in milliseconds; a missing end is open. */
type Span = { from?: number; to?: number };

type Doc = {
  id: string;
  time: string;
  text?: string | null;
  terms?: string[];
  fields?: Record<string, string | string[]>;
};
type Search = { documents: number; hits: number; results: Doc[] };
type RankedTerm = { term: string; count: number; frequency: number; score: number | null };
type Top = { documents: number; hits: number; terms: RankedTerm[] };
type Suggestions = { terms: { term: string; frequency: number }[] };
type Bucket = { from: string; to: string; documents: number; hits: number };
type Trend = { step: string; buckets: Bucket[] };
type Pair = { a: string; b: string; count: number; npmi: number | null };
type Pairs = { documents: number; frequencies: Record<string, number>; pairs: Pair[] };

type EmergingPair = { a: string; b: string; count: number; baseline_count: number; score: number };
type Story = { terms: string[]; score: number; pair_count: number; pairs: EmergingPair[]; evidence: Doc[] };
type Emerging = {
  from: string;
  to: string;
  documents: number;
  baseline_documents: number;
  total: number;
  stories: Story[];
};
type Alert = Story & { id: string; rule: string; from: string; time: string };
type Rule = {
  name: string;
  q: string | null;
  with: string | null;
  window: string;
  baseline: string;
  every: string;
  min_count: number;
  min_ratio: number;
  min_score: number;
  notify: string[];
};
type Rules = { rules: Rule[]; destinations: string[] };
type Backtest = { windows: number; alerts: Alert[] };

type Shard = {
  shard: number;
  instance: string;
  standbys: string[];
  offset: number;
  lag: number;
  documents: number;
  segments: number;
  deleted_documents: number;
  rebuilding: boolean;
};
type Status = {
  name: string;
  documents: number;
  lag: number;
  shards: Shard[];
  missing_shards?: number[];
  source?: { topic: string; lag: number; problem: string | null } | null;
  rejected: { count: number; latest: { time: string; source: string; reason: string }[] };
  alerting?: {
    rules: { name: string; error: string | null }[];
    webhooks: { name: string; pending: number; error: string | null }[];
  } | null;
};

type Receipt = {
  accepted: number;
  rejected: number;
  errors: { line: number; message: string }[];
  understood: { format: string; text: string[]; time?: string | null; fields: string[]; notes: string[] };
};
