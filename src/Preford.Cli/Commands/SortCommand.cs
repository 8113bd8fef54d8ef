using System.CommandLine;
using Preford.Cli.Flags;
using Preford.Cli.Output;
using Preford.Cli.Reports;
using Preford.Formats;
using Preford.Formats.Files;
using Preford.Rankings;
using Preford.Studies;

namespace Preford.Cli.Commands;

internal sealed class SortCommand : ToolCommand
{
    private const string ListQuery = "list";

    private static readonly SortOptions Defaults = new();

    private readonly Option<int?> _top, _budget, _seed;
    private readonly Option<double?> _confidence;
    private readonly Option<string?> _query, _pairs;
    private readonly Option<bool> _list, _json;
    private readonly TextFlags _texts;
    private readonly OutputFlags _output;
    private readonly JudgeFlags _judge;
    private readonly RunFlags _runs;

    public SortCommand(string name)
        : base(name, "Find the best items of a run's lists, or of a plain list, by asking a judge to compare few pairs.")
    {
        _top = this.Whole("--top", $"How many of the best items to find and order. The default is {Defaults.Top}.", min: 1);
        _budget = this.Whole("--budget", $"The most questions for a query. The default is {Defaults.Budget}.", min: 1);
        _confidence = this.Number("--confidence", $"Stop once it is this sure. The default is {Defaults.Confidence}.", 0, 1);
        _query = this.Text("--query", "TEXT", "What the items are compared for, where there is no --queries.");
        _texts = new(this);
        _output = new(this);
        _pairs = this.Text("--save-pairs", "FILE", "Also write the answers as CSV, for learn --pairs.");
        _judge = new(this);
        _seed = this.Whole("--seed", "Seeds the side on which an item is shown. The default is 0.", min: 0);
        _list = this.Switch("--list", "Read the file as a plain list, whatever it looks like.");
        _json = this.Json();
        _runs = new(this, "RUN|LIST", "A run, or a file with an item on each line. The likely best come first.");
        Tables = new(this);
    }

    public override string Example =>
        "preford sort names.txt --query \"The best name for a bakery\" --person --top 3 --budget 30";

    public override void Run(ParseResult line, CommandIo io)
    {
        line.Refuse("in a sort, which asks for no grades", _judge.MaxGrade);
        line.Refuse("with --query", line.GetValue(_query) is null ? [] : [_texts.Queries]);
        IJudge judge = _judge.Read(line, io);
        (string? path, string? pairsPath) = (_output.Path(line), line.GetValue(_pairs));
        line.Refuse("with -o -, which prints the order", path == "-" ? [_json] : []);
        string?[] inputs = [.. _judge.Paths(line), .. _texts.Paths(line), .. _runs.PathsIfGiven(line)];
        var destination = new Destination(path, io.Terminal, inputs);
        Destination? pairs = Destination.Beside(_pairs.Name, pairsPath, io.Terminal, path, inputs);

        string? query = line.GetValue(_query) ?? (line.GetValue(_texts.Queries) is null ? _judge.Criterion(line) : null);
        Func<string, string?>? queryText = query is null ? _texts.ReadQueries(line, io) : _ => query;
        (QuerySource run, bool isList) = ReadInput(line, io);
        TextFlags.Require(line, _judge.IsModel(line) && queryText is null ? [isList ? _query : _texts.Queries] : []);
        TextFlags.Require(line, _judge.IsModel(line) && !isList ? [_texts.Documents] : []);
        FileFormat? format = isList && !_output.NamesFormat(line) ? null : _output.Format(line);
        if (format is not null)
        {
            // An id that the format cannot hold is refused before any question is paid for.
            RunFiles.Write(Stream.Null, run, new() { Format = format }, io.Cancellation);
        }

        var options = new SortOptions
        {
            Top = line.GetValue(_top) ?? Defaults.Top,
            Budget = line.GetValue(_budget) ?? Defaults.Budget,
            Confidence = line.GetValue(_confidence) ?? Defaults.Confidence,
            Seed = line.GetValue(_seed) ?? 0,
            QueryText = queryText,
            Document = _texts.ReadDocuments(line, io, run) ?? (isList ? item => new(item, item) : null),
        };
        (SortResult result, SpendingReport spending) =
            _judge.Ask(line, io, judge, path, options, run.SortAsync, own => own.Spent);

        var report = new SortReport(result, options, spending, isList);
        bool isPrinted = path == "-" || (path is null && !line.GetValue(_json));
        if (!spending.IsDryRun)
        {
            pairs?.Write(report.WritePairs);
            if (isPrinted || path is not null)
            {
                destination.Write(stream => report.WriteOrder(stream, format, io.Cancellation));
            }
        }

        string text = line.GetValue(_json) ? io.Json(report.ToJson()) : report.ToText(isPrinted ? null : path);
        spending.Show(io, text, isResult: !isPrinted);
    }

    private (QuerySource Run, bool IsList) ReadInput(ParseResult line, CommandIo io)
    {
        string path = _runs.OnePath(line, "file", "a run's lists, or of items on lines");
        path = RunSource.Split(path).Path;
        using InputFile? file = Directory.Exists(path) && !line.GetValue(_list) ? null : InputFile.Open(path);
        if (file is not null && (line.GetValue(_list) || (!_runs.HasFormat(line) && PlainListFile.Fits(file))))
        {
            line.Refuse("with a plain list", [.. _runs.Options, _texts.Queries]);
            string[] items = io.Read("Reading the list", context => PlainListFile.Read(file, context));
            io.Columns.ThrowIfUnused();
            return (Rankings.Run.Ordered(ListQuery, new Dictionary<string, string[]> { [ListQuery] = items }), true);
        }

        QuerySource runs = _runs.Read(line, io, opened: file);
        return runs.Rankers.Count == 1
            ? (runs, false)
            : throw new InvalidInputException($"{path}: it has {runs.Rankers.Count} runs "
                + $"({Words.Some(runs.Rankers, 5, ranker => ranker)}). Give one, or make one of them with preford fuse.");
    }
}
