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
type Search = { documents: number; hits: number; results: Doc[]; next?: string; warnings?: string[] };
type RankedTerm = { term: string; count: number; frequency: number; score: number | null };
type Top = { documents: number; hits: number; terms: RankedTerm[] };
type Suggestion = { term: string; frequency: number };
type Suggestions = { terms: Suggestion[]; forms?: Suggestion[] };
type Bucket = { from: string; to: string; documents: number; hits: number };
type Trend = { step: string; buckets: Bucket[] };
type Pair = { a: string; b: string; count: number; npmi: number | null };
type Pairs = { hits: number; frequencies: Record<string, number>; pairs: Pair[] };
type NetworkNode = { term: string; count: number; group: number };
type Link = { a: string; b: string; count: number; jaccard: number };
type Network = { hits: number; nodes: NetworkNode[]; links: Link[] };
type ContrastTerm = { term: string; count: number; against_count: number; score: number };
type Contrast = { hits: number; against_hits: number; terms: ContrastTerm[]; warnings?: string[] };

type Story = {
  id: string;
  title: string;
  terms: string[];
  first: string;
  last: string;
  detected: string;
  state: "ongoing" | "ended";
  q: string;
  documents: number;
  expected: number;
  score: number;
  evidence: Doc[];
};
type Stories = { total: number; stories: Story[] };

type EmergingPair = { a: string; b: string; count: number; baseline_count: number; score: number };
type EmergingStory = { terms: string[]; score: number; pair_count: number; pairs: EmergingPair[]; evidence: Doc[] };
type Emerging = {
  from: string;
  to: string;
  documents: number;
  baseline_documents: number;
  total: number;
  stories: EmergingStory[];
};
type Alert = EmergingStory & {
  id: string;
  rule: string;
  title: string;
  state: Story["state"];
  status: "open" | "acknowledged" | "dismissed";
  from: string;
  time: string;
  documents: number;
  // An alert about pairs has none of these.
  q?: string | null;
  first?: string | null;
  last?: string | null;
  expected?: number | null;
};
type Rule = {
  name: string;
  kind: "pairs" | "stories" | "volume";
  q: string | null;
  sensitivity: string | null;
  copies: boolean | null;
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

type Progress = { done: number; total: number };
type Analysis = {
  version: number;
  language: string;
  stop_words: string[];
  stem: boolean;
  phrases: number | "nouns";
  fold_accents: boolean;
  synonyms: string[][];
  languages: { code: string; name: string }[];
  progress?: Progress | null;
  hint?: { language: string; message: string } | null;
};

type Column = { name: string; role: "text" | "time" | "id" | "terms" | "field" | "unused"; examples: string[] };
type Receipt = {
  accepted: number;
  rejected: number;
  skipped?: number;
  errors: { line: number; message: string }[];
  understood: {
    format: string;
    text: string[];
    time?: string | null;
    fields: string[];
    notes: string[];
    columns?: Column[];
  };
  documents?: Doc[];
};

/** What a refusal may add to its `detail`: of an upload, the documents that got in and the file's columns. */
type Problem = { accepted?: number; columns?: Column[]; progress?: number | Progress };
