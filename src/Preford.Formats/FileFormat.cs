namespace Preford.Formats;

/// <summary>The kinds of file that hold runs or judgments. An entry is a query, an item, and a score or a grade.</summary>
internal enum FileFormat
{
    /// <summary>The runs and the qrels of trec_eval.</summary>
    Trec,

    /// <summary>Lines of query, item and rank. Its judgments are TREC's, with tabs between the fields.</summary>
    Msmarco,

    /// <summary>An object of queries, each an object of items and their numbers, as in BEIR and ranx.</summary>
    Json,

    /// <summary>An object for each entry.</summary>
    Jsonl,

    Csv,

    Tsv,

    Parquet,

    /// <summary>LETOR 4.0's rank aggregation: a line for each item, with its grade and every ranker's rank.</summary>
    Letor,
}
