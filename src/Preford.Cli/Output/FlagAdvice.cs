using System.CommandLine;
using System.Text.RegularExpressions;

namespace Preford.Cli.Output;

/// <summary>Words the library's errors and warnings for the tool's user, with the flags and commands to use.</summary>
internal static partial class FlagAdvice
{
    public static string Of(InputWarning warning, Command? command) => Reword(warning.Message, warning.Remedy, command);

    /// <summary>The remedy may belong to a cause, whose message the failure repeats.</summary>
    public static string Of(Exception failure, Command? command) => Reword(failure.Message, RemedyOf(failure), command);

    public static string Of(Remedy remedy) => remedy switch
    {
        Remedy.LearnAtDepth(int depth) => $"Train for the depth that is served, with learn --depth {depth}.",
        Remedy.CutToDepth(int depth) => $"Cut them with --depth {depth}, or learn again from the deeper lists.",
        Remedy.UseLess => "Use less input, or a smaller --depth.",
        Remedy.CutRuns => "Cut the runs with --depth.",
        Remedy.GiveModel => "Give a file that preford learn wrote.",
        Remedy.TrainMethod(string method) => $"Train it with preford learn --method {method} -o MODEL, and give that model.",
        Remedy.ResolveRankConflict =>
            "The scores decide; give --lower-is-better for distances, or drop the scores to go by rank.",
        Remedy.WriteAnyId => "Write JSON Lines or Parquet instead, with --to jsonl or --to parquet.",
        Remedy.MapColumns(string example) => $"Say which column is which with --columns {Terminal.Quoted(example)}.",
        Remedy.Replay => "Give --split time to use them.",
        Remedy.NameCategory(string column) => $"Correct it, or give --categories {Terminal.Quoted(column)}.",
        Remedy.GiveValues(string example) => $"Say what each is worth, as in --values {Terminal.Quoted(example)}.",
        Remedy.KeepOneRun => "If it is one ranker's, give --columns ranker= with no name.",
        Remedy.SettleRanks(string column) => $"Give --columns {Terminal.Quoted($"score={column}")} if they are scores, "
            + $"or --columns {Terminal.Quoted($"rank={column}")} if they are ranks.",
        Remedy.ConfirmMsMarco =>
            "If these are scores, put the header \"query item score\" above them, with tabs. If not, give --format msmarco.",
        Remedy.GiveGrades(string example) => $"Give each label a grade, as in --grades {Terminal.Quoted(example)}.",
        Remedy.ChooseSheet(var input) => $"Choose one with --sheet {(input is null ? "" : $"{input}=")}NAME.",
        Remedy.NameFormat => "Check the file, or name its format with --format.",
        Remedy.ConfirmCells => "Give --cells ratings to confirm that, or --cells ranks if smaller is better.",
        Remedy.ChooseCells => "Say which they are with --cells ranks or --cells ratings.",
        Remedy.ChooseRows => "Say which they are with --rows items or --rows voters.",
        Remedy.ChooseFormat(string one, string other) => $"Say which it is with --format {one} or --format {other}.",
        Remedy.ConfirmMatrix => "Give --format matrix if the outer keys won. Otherwise transpose it.",
        Remedy.NameEdge => "Put a matrix's names in a first column too, or give --rows voters.",
        Remedy.MendMatrix => "Give both edges the same names, or --format table if it holds ranks or ratings.",
        Remedy.NameLists => "Give --rows voters if each row is a list, best first, or --rows items if each column is. "
            + "For comparisons, give --columns winner=NAME,loser=NAME.",
        Remedy.DropRows => "--rows is for a table of ranks, ratings or names. Leave out --rows, or add --format table.",
        Remedy.DropCells =>
            "--cells is for a table of ranks or ratings, and this is not one. Leave out --cells, or add --format table.",
        Remedy.NameJournal => "Name another file with --journal.",
        Remedy.TrainOnly => "Give feedback on more, or use --folds 0 to train only.",
        Remedy.Reverse(string ranker) => $"If its scores are distances, give --lower-is-better {Terminal.Quoted(ranker)}.",
        Remedy.Unreverse(string ranker) =>
            $"It is read as distances. Leave out --lower-is-better {Terminal.Quoted(ranker)}, or rename a column of distances.",
        Remedy.SkipUnjudged => "Judge more of its hits, or try --unjudged skip.",
        Remedy.IgnoreIdenticalIds => "BEIR leaves such hits out; give --ignore-identical-ids to get its figures.",
        Remedy.LowerLevel(double grade) => $"Give --relevance-level {grade} or less.",
        Remedy.GiveLabels => "Give --contexts FILE.",
        Remedy.GiveLabel => "Give --context LABEL.",
        Remedy.DrawMore(int draws, double alpha) =>
            $"--draws is {draws}, too few for any drawn p-value to pass at {alpha}. Give more.",
        Remedy.NameDistances => "--lower-is-better",
        Remedy.ChooseRun => "Choose one with --ranker NAME, or write csv, tsv, jsonl or parquet.",
        Remedy.GiveAllLogs => "If its queries are in another file, give --clicks for each.",
        Remedy.KeepOneLine => "Keep one of the lines, or use preford eval, which counts the item at its best place.",
        Remedy.CorrectMeasure(string request) => $"-m {request}",
        Remedy.JoinCutoffs(string request, string first) =>
            $"-m {request} is ignored after -m {first}, as in trec_eval. List all cut-offs in one -m.",
        Remedy.MakeIndex => "Check its name, or make one with preford index DIR -o INDEX.",
        Remedy.Calibrate => "Give a model from preford learn --calibrate.",
        Remedy.Embed => "Run preford index again with --embed, or use no ranker on vectors.",
        Remedy.RebuildIndex => "Run preford index again.",
        _ => remedy.Text,
    };

    private static Remedy? RemedyOf(Exception? failure) =>
        failure is null ? null : (failure as InvalidInputException)?.Remedy ?? RemedyOf(failure.InnerException);

    private static string Reword(string message, Remedy? remedy, Command? command) =>
        remedy is not null && Of(remedy) is var advice && (command is null || CanFollow(command, advice))
            ? message.Replace(Printable.Of(remedy.Text), advice, StringComparison.Ordinal)
            : message;

    /// <summary>Advice is of no use if it names a flag that the command lacks, unless it also names another command.</summary>
    private static bool CanFollow(Command command, string advice) =>
        OtherCommand().IsMatch(advice)
        || LongFlag().Matches(advice).All(flag => command.Options.Any(option => option.Name == flag.Value));

    [GeneratedRegex(@"\bpreford [a-z]|\blearn --")]
    private static partial Regex OtherCommand();

    [GeneratedRegex(@"(?<!\S)--[a-z][a-z-]*")]
    private static partial Regex LongFlag();
}
