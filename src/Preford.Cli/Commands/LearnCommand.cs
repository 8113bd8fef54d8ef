using System.CommandLine;
using Preford.Cli.Flags;
using Preford.Cli.Output;
using Preford.Cli.Reports;
using Preford.Learning;
using Preford.Rankings;
using Preford.Studies;

namespace Preford.Cli.Commands;

internal sealed class LearnCommand : ToolCommand
{
    private readonly RunFlags _runs;
    private readonly FeedbackFlags _feedback;
    private readonly ContextFlags _contexts;
    private readonly MethodFlags _method;
    private readonly Option<bool> _all;
    private readonly FoldFlags _folds;
    private readonly HedgeFlags _hedge;
    private readonly WeightsFlags _weights;
    private readonly Option<string?> _output;
    private readonly Option<LearnerKind?> _learner;
    private readonly Option<bool> _json;
    private readonly ReportFlag _report;

    public LearnCommand(string name)
        : base(name, "Measure on held-out queries what a learned fusion gains over RRF, then learn it from all queries.")
    {
        _feedback = new(this);
        _contexts = new(this);
        _output = this.Output("MODEL", "Save the model here.");
        _learner = this.Choice<LearnerKind?>(
            "--learner",
            "The default is additive. Hedge is the paper's learner, and weights gives each ranker one number.",
            [.. LearnerKind.All.Select(kind => kind.Name)],
            LearnerKind.Named);
        _weights = new(this);
        _report = new(this);
        _folds = new(this);
        _json = this.Json();
        _all = this.Switch("--all", "Also cross-validate every fusion method, each tuned inside the training folds.");
        _method = new(this, "Tune or train a fusion method, in place of a learner.", tunes: true);
        _runs = new(this);
        _hedge = new(this);
        Tables = new(this);
    }

    public override string Example => "preford learn runs/ --qrels qrels.txt -o model.json";

    public override void Run(ParseResult line, CommandIo io)
    {
        string? path = line.GetValue(_output);
        if (path == "-")
        {
            line.Refuse("with -o -, which prints the model", _json);
        }

        string?[] inputs = [.. _feedback.Paths(line), _contexts.Path(line), .. _runs.Paths(line)];
        var destination = new Destination(path, io.Terminal, inputs);
        Destination? page = _report.Read(line, io, path, inputs);
        StudyOptions options = ReadOptions(line) with { Contexts = _contexts.Read(line, io) };
        FeedbackSet feedback = _feedback.Read(line, _runs, io);
        QuerySource runs = _runs.Read(line, io);
        Study study = io.Call("Learning", options, (own, stop) => runs.Learn(feedback, own, stop));
        if (path is not null)
        {
            destination.Write(study.Model.ToJson());
        }

        // With -o -, the model is the result.
        if (path != "-")
        {
            string next = path is null
                ? "Nothing was saved. Add -o model.json to keep the model."
                : _runs.Saved(line, path) + _contexts.Repeat(line) + TableFlags.Repeat(io.Columns, "run", "contexts");
            io.Terminal.Print(line.GetValue(_json)
                ? LearnJson.TextOf(study, io)
                : $"{new LearnReport(study.Plan, study.Outcome)}\n{next}\n");
        }

        page?.Write(new LearnPage(study.Plan, study.Outcome, study.Queries, study.Examples, io).Build());
    }

    /// <summary>Flags that do not go together are refused here, before any file is read.</summary>
    private StudyOptions ReadOptions(ParseResult line)
    {
        StudyOptions options = _feedback.ReadOptions(line) with
        {
            Recipe = _method.Read(line),
            ComparesMethods = line.GetValue(_all),
            Hedge = _hedge.Read(line),
            Folds = _folds.Read(line),
        };
        line.Refuse("with --folds 0, which holds no query out", options.Folds == 0 ? [_all] : []);
        if (options.Recipe?.Method is { } method)
        {
            line.Refuse("with --method, which learns one setting of that method for all queries", _learner, _contexts.Option);
            if (method.IsTrained && !_feedback.AreJudgments(line))
            {
                throw new InvalidInputException($"The method {method.Name} learns from judgments. Give --qrels FILE.");
            }
        }

        LearnerKind? learner = line.GetValue(_learner);
        return options with
        {
            Learner = learner?.Name ?? options.Learner,
            Engine = _weights.Read(line, learner, hasContexts: _contexts.Path(line) is not null, _feedback.AreClicks(line)),
        };
    }
}
