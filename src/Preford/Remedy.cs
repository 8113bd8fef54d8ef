namespace Preford;

/// <summary>The part of an error or a warning that says what to do, in words that suit any caller.</summary>
/// <remarks>A library's message never names a flag or a command. The tool replaces the text of each kind with its own.</remarks>
internal record Remedy(string Text)
{
    public sealed record LearnAtDepth(int Depth)
        : Remedy(Invariant($"Train for the depth that is served, on lists cut to {Depth}."));

    public sealed record CutToDepth(int Depth) : Remedy(Invariant($"Cut them to {Depth}, or learn again from the deeper lists."));

    public sealed record UseLess() : Remedy("Use less input.");

    public sealed record CutRuns() : Remedy("Cut the runs to that depth.");

    public sealed record GiveModel() : Remedy("Give the JSON of a model that Preford wrote.");

    public sealed record TrainMethod(string Method) : Remedy("Train it in a study, and use that model.");

    public sealed record ResolveRankConflict()
        : Remedy("The scores decide; say that lower is better for distances, or drop the scores to go by rank.");

    public sealed record WriteAnyId() : Remedy("Write JSON Lines or Parquet instead.");

    public sealed record MapColumns(string Example) : Remedy($"Say which column is which, as in {Example}.");

    public sealed record Replay() : Remedy("Replay the log in the order of time to use them.");

    public sealed record NameCategory(string Column) : Remedy($"Correct it, or say that \"{Column}\" is a category.");

    public sealed record GiveValues(string Example) : Remedy($"Say what each is worth, as in {Example}.");

    public sealed record KeepOneRun() : Remedy("If it is one ranker's, say that no column has the role of the ranker.");

    public sealed record SettleRanks(string Column)
        : Remedy($"Say whether the column \"{Column}\" has the role of score or rank.");

    public sealed record ConfirmMsMarco()
        : Remedy("If these are scores, put the header \"query item score\" above them, with tabs. If not, name the format.");

    public sealed record GiveGrades(string Example) : Remedy($"Give each label a grade, as in {Example}.");

    public sealed record ChooseSheet(string? Input) : Remedy("Name the one to read.");

    public sealed record NameFormat() : Remedy("Check the file, or name its format.");

    public sealed record ConfirmCells() : Remedy("Say that they are ratings to confirm that, or ranks if smaller is better.");

    public sealed record ChooseCells() : Remedy("Say whether they are ranks or ratings.");

    public sealed record ChooseRows() : Remedy("Say whether the rows are items or voters.");

    public sealed record ChooseFormat(string One, string Other) : Remedy($"Name its format: {One} or {Other}.");

    public sealed record ConfirmMatrix() : Remedy("Name its format as matrix if the outer keys won. Otherwise transpose it.");

    public sealed record NameEdge() : Remedy("Put a matrix's names in a first column too, or say that the rows are voters.");

    public sealed record MendMatrix() : Remedy("Give both edges the same names, or read it as a table of ranks or ratings.");

    public sealed record NameLists()
        : Remedy("Name the columns for their places, or say that the rows are voters' lists, or which column has the winner.");

    public sealed record DropRows()
        : Remedy("its format says what its rows are. Leave that unsaid, or read it as a table.");

    public sealed record DropCells()
        : Remedy("cells have a meaning only in a table of ranks or ratings. Give none, or read it as a table.");

    public sealed record NameJournal() : Remedy("Name another file as the journal.");

    public sealed record TrainOnly() : Remedy("Give feedback on more, or use 0 folds to train only.");

    public sealed record Reverse(string Ranker) : Remedy("If its scores are distances, say that lower is better.");

    public sealed record Unreverse(string Ranker) : Remedy("It is read as distances. If it has none, say that higher is better.");

    public sealed record SkipUnjudged() : Remedy("Judge more of its hits, or try skipping the unjudged ones.");

    public sealed record IgnoreIdenticalIds() : Remedy("BEIR leaves such hits out; do so too to get its figures.");

    public sealed record LowerLevel(double Grade) : Remedy(Invariant($"Set the relevance level to {Grade} or less."));

    public sealed record GiveLabels() : Remedy("Give the queries' labels.");

    public sealed record GiveLabel() : Remedy("Give the query's label.");

    public sealed record DrawMore(int Draws, double Alpha)
        : Remedy(Invariant($"There are {Draws} draws, too few for any drawn p-value to pass at {Alpha}. Give more."));

    public sealed record NameDistances() : Remedy("The list of rankers with distances");

    public sealed record ChooseRun() : Remedy("Write one of them, or write CSV, TSV, JSON Lines or Parquet.");

    public sealed record GiveAllLogs() : Remedy("If its queries are in another file, read the files together.");

    public sealed record KeepOneLine() : Remedy("Keep one of the lines.");

    public sealed record CorrectMeasure(string Request) : Remedy($"The measure {Request}");

    public sealed record JoinCutoffs(string Request, string First)
        : Remedy($"{Request} is ignored after {First}, as in trec_eval. List all cut-offs in one request.");

    public sealed record MakeIndex() : Remedy("Check its name, or build the index.");

    public sealed record Calibrate() : Remedy("Learn it again from judgments, with calibration.");

    public sealed record Embed() : Remedy("Build it again with an embedding model, or use no ranker on vectors.");

    public sealed record RebuildIndex() : Remedy("Build the index again.");
}
