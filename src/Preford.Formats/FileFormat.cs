namespace Preford.Formats;

/// <summary>The formats of files of runs, judgments and clicks.</summary>
public enum FileFormat
{
    /// <summary>The runs and the qrels of trec_eval.</summary>
    Trec,

    /// <summary>Lines of query, item and rank. Its judgments are TREC's, with tabs between the fields.</summary>
    Msmarco,

    /// <summary>An object of queries, each an object of items and their numbers, as in BEIR and ranx.</summary>
    Json,

    /// <summary>JSON Lines, with an object for each item of a query. For clicks, User Behavior Insights.</summary>
    Jsonl,

    /// <summary>A table with a header and commas. Reading also takes semicolons or tabs.</summary>
    Csv,

    /// <summary>A table with a header and tabs.</summary>
    Tsv,

    /// <summary>Apache Parquet, with the columns of a table.</summary>
    Parquet,

    /// <summary>LETOR 4.0's rank aggregation: a line for each item, with its grade and every ranker's rank.</summary>
    /// <remarks>It can only be read here, since one file holds both the runs and the judgments.</remarks>
    Letor,
}
