using System.CommandLine;
using Preford.Cli.Flags;
using Preford.Cli.Output;
using Preford.Cli.Reports;
using Preford.Formats;
using Preford.Rankings;
using Preford.Studies;

namespace Preford.Cli.Commands;

internal sealed class JudgeCommand : ToolCommand
{
    // Enough for the top ten of two orders.
    private const int AuditPerQuery = 20;

    private static readonly GradingOptions Defaults = new();

    private readonly JudgeFlags _judge;
    private readonly TextFlags _texts;
    private readonly Option<int?> _perQuery, _sample, _seed;
    private readonly OutputFlags _output;
    private readonly QrelsFlags _existing;
    private readonly Option<string?> _audit;
    private readonly Option<bool> _json;
    private readonly RunFlags _runs;

    public JudgeCommand(string name)
        : base(name, "Make judgments: choose the hits that teach most, and ask a model, a program or a person to grade them.")
    {
        _texts = new(this);
        _perQuery = this.Whole(
            "--per-query",
            $"The most questions for a query. The default is {Defaults.PerQuery}, or {AuditPerQuery} in an audit.",
            min: 1);
        _output = new(this, "The judgments to write. A name that ends in .gz is gzipped.");
        _judge = new(this);
        _sample = this.Whole("--sample", "Judge only so many queries, drawn at random.", min: 1);
        _seed = this.Whole("--seed", "Seeds the sample. The default is 0.", min: 0);
        _audit = this.Text("--audit", "QRELS", "Another judge's judgments. Asks what learn --audit needs to check their gain.");
        _existing = new(this, "Existing judgments. Only their holes are asked about, and the output has both.");
        _json = this.Json();
        _runs = new(this);
        Tables = new(this);
    }

    public override string Example =>
        "preford judge runs/ --queries queries.tsv --documents docs/ --llm http://localhost:11434/v1 --llm-model llama3.2 "
        + "-o judged.qrels";

    public override void Run(ParseResult line, CommandIo io)
    {
        IJudge judge = _judge.Read(line, io);
        TextFlags.Require(line, _judge.IsModel(line) ? [_texts.Queries, _texts.Documents] : []);
        (string? existing, string? audited) = (line.GetValue(_existing.File), line.GetValue(_audit));
        line.Refuse("with --audit", audited is null ? [] : [_existing.File]);
        line.Refuse("without --qrels", existing is null ? [_existing.Format, _existing.Grades.Option] : []);
        string? path = _output.Path(line);
        FileFormat format = _output.Format(line);
        if (format is FileFormat.Json or FileFormat.Letor || (path is null && !_judge.IsDryRun(line)))
        {
            throw new InvalidInputException(path is null
                ? "--output is missing. Give -o QRELS, or --dry-run to count the questions."
                : $"{path}: that format cannot say which judge gave a grade. Write trec, csv, tsv, jsonl or parquet.");
        }

        line.Refuse("with -o -, which prints the judgments", path == "-" ? [_json] : []);
        string[] runPaths = _runs.Paths(line);
        string?[] inputs = [existing, audited, .. _judge.Paths(line), .. _texts.Paths(line), .. runPaths];
        var destination = new Destination(path, io.Terminal, inputs);
        var options = new GradingOptions
        {
            PerQuery = line.GetValue(_perQuery) ?? (audited is null ? Defaults.PerQuery : AuditPerQuery),
            Sample = line.GetValue(_sample),
            Seed = line.GetValue(_seed) ?? 0,
            Existing = existing is null ? null : _existing.Read(line, io, runPaths),
            Audited = audited is null ? null : QrelsFlags.ReadPlain(audited, "qrels", io),
            QueryText = _texts.ReadQueries(line, io),
        };
        if (options.Existing?.Grades.Values.Max(grades => grades.Values.Max()) is double highest
            && _judge.TopGrade(line) is int top && top > highest)
        {
            io.Warn($"This judge grades up to {top}, and the existing grades reach only {highest}. Map those with --grades, "
                + "or give a model their scale with --prompt and --max-grade.");
        }

        QuerySource runs = _runs.Read(line, io);
        options = options with { Document = _texts.ReadDocuments(line, io, runs) };
        (GradingResult result, SpendingReport spending) =
            _judge.Ask(line, io, judge, path, options, runs.JudgeAsync, own => own.Spent);

        long count = 0;
        string text = spending.ToText();
        if (!spending.IsDryRun)
        {
            Judgments judgments = result.Judgments;
            destination.Write(stream => JudgmentFiles.Write(stream, judgments, new() { Format = format }, io.Cancellation));
            count = judgments.Count - (options.Existing?.Count ?? 0);
            text += path == "-" ? "" : Saved(line, path!, judge, count, options);
        }

        spending.Show(io, line.GetValue(_json) ? io.Json(new JudgeJson(spending, result.Queries, count)) : text, path != "-");
    }

    private string Saved(ParseResult line, string path, IJudge judge, long count, GradingOptions options)
    {
        string grades = Words.Count(count, judge.Kind == JudgeKind.Model ? "model-labelled grade" : "grade");
        string kept = options.Existing is { } existing ? $", with the {existing.Count:N0} that there were," : "";
        string flags = line.GetValue(_audit) is { } audited
            ? $"--qrels {Terminal.Quoted(audited)} --audit {Terminal.Quoted(path)}"
            : $"--qrels {Terminal.Quoted(path)}";
        return $"Saved {grades}{kept} in {Printable.Of(path)}. Next: preford learn{_runs.RepeatWithDistances(line)} {flags}\n";
    }
}
