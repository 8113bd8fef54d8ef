using System.CommandLine;
using Preford.Cli.Flags;
using Preford.Cli.Reports;
using Preford.Models;
using Preford.Rankings;

namespace Preford.Cli.Commands;

internal sealed class ExplainCommand : ToolCommand
{
    private const int DefaultTop = 10;

    private readonly RunFlags _runs;
    private readonly SignalFlags _signals;
    private readonly ModelFlags _model;
    private readonly Option<string?> _query;
    private readonly LabelFlag _label;
    private readonly Option<int?> _top;
    private readonly Option<bool> _json;

    public ExplainCommand(string name)
        : base(name, "Split the score of each of a query's hits among the rankers and signals.")
    {
        _query = this.Text("--query", "Q", "The id of the query.");
        _label = new(this);
        _model = new(this);
        _signals = new(this, learns: false);
        _top = this.Whole("--top", $"How many hits to explain. The default is {DefaultTop}.", min: 1);
        _json = this.Json();
        _runs = new(this, groups: GroupUse.Rank);
        Tables = new(this);
    }

    public override string Example => "preford explain runs/ --model model.json --query 12";

    public override void Run(ParseResult line, CommandIo io)
    {
        string query = line.Required(_query);
        Model model = _model.Read(line);
        QuerySource runs = _signals.Source(line, io, _runs, model);
        _model.CheckFit(line, model, RankerProfile.Of(runs), io, runs.Signals);
        if (!runs.Has(query))
        {
            string examples = string.Join(", ", runs.Queries.Take(3).Select(id => $"\"{id}\"").DefaultIfEmpty("none"));
            throw new InvalidInputException(
                $"No run has the query \"{query}\". Give an id from the runs; they start with {examples}.");
        }

        model = _label.Apply(line, model, io);
        var audit = new RunAudit(runs);
        Pool pool = runs.PoolOf(query, audit);
        audit.ReportRepeats(io.Warn);

        var report = new ExplainReport(query, pool, Explanation.Of(model, pool, line.GetValue(_top) ?? DefaultTop, item => item));
        io.Terminal.Print(line.GetValue(_json) ? io.Json(report.ToJson()) : report.ToText());
    }
}
