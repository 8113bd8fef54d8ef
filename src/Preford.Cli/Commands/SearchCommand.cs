using System.CommandLine;
using Preford.Cli.Flags;
using Preford.Cli.Inputs;
using Preford.Cli.Output;
using Preford.Cli.Reports;
using Preford.Models;
using Preford.Rankings;
using Preford.Search.FanOut;

namespace Preford.Cli.Commands;

internal sealed class SearchCommand : ToolCommand
{
    private const int DefaultTop = 10;

    private readonly Argument<string[]> _words;
    private readonly Option<string?> _rankers;
    private readonly Option<string[]> _slots;
    private readonly Option<int?> _top;
    private readonly Option<double?> _deadline;
    private readonly LabelFlag _label;
    private readonly Option<string?> _queries;
    private readonly Option<string?> _output;
    private readonly Option<bool> _json;
    private readonly ModelFlags _model;
    private readonly EngineFlags _engines;

    public SearchCommand(string name)
        : base(name, "Search an index with several rewrites of a query, and fuse their hits.")
    {
        _words = this.Operands("INDEX QUERY", "An index's folder or OpenSearch address, and then what to search for.");
        _rankers = this.Rankers();
        _slots = this.Repeated("--slot", "NAME=TEXT", "Fills another slot of the templates, such as place. May be repeated.");
        _top = this.Whole("--top", $"How many hits to show. The default is {DefaultTop}.", min: 1, Limits.ShownItems);
        _deadline = this.Number("--deadline", "The seconds that the rankers have for a query. The default is 10.", 0.001, 3600);
        _queries = this.Text("--queries", "FILE", "Search for each query of a file, and write one run for each ranker.");
        _output = this.Output("DIR", "The folder for the runs of --queries.");
        _json = this.Json();
        _model = new(this);
        _label = new(this);
        _engines = new(this);
        Tables = new(this);
    }

    public override string Example => "preford search notes.index \"connection pooling\"";

    public override void Run(ParseResult line, CommandIo io)
    {
        if (IndexAndQuery(line) is not [string index, .. string[] words])
        {
            throw new InvalidInputException("No index is given. Name one that preford index made, and then the query.");
        }

        if (line.GetValue(_queries) is { } queries)
        {
            line.Refuse(
                "with --queries, which writes each ranker's own run", [_slots, _top, _json, _label.Option, .. _model.Options]);
            string folder = words.Length == 0
                ? line.Required(_output)
                : throw new InvalidInputException($"\"{words[0]}\" is given beside --queries. Give a query or a file, not both.");
            using OpenRankers rankers = Open(line, index, io);
            new BatchSearch(rankers, io).Run(queries, folder);
        }
        else
        {
            line.Refuse("without --queries", _output);
            io.Columns.ThrowIfUnused();
            SearchOnce(line, index, new(string.Join(' ', words), Slots(line)), io);
        }
    }

    private string[] IndexAndQuery(ParseResult line) =>
        line.Operands(_words, isMeant: word => word.Contains(' '), "To search for it, put -- before the query.");

    private void SearchOnce(ParseResult line, string index, SearchQuery query, CommandIo io)
    {
        Model model = _model.Read(line);
        Model labelled = _label.Apply(line, model, io);
        using OpenRankers rankers = Open(line, index, io);
        rankers.CheckSlots([query], slot => $"give --slot {slot}=TEXT", io);

        // One query's lists may be short by chance, so their depth is left out of the check.
        var names = rankers.Metasearch.Rankers.ToDictionary(ranker => ranker.Name, _ => new RankerProfile(Depth: 0, default));
        _model.CheckFit(line, model, names, io);

        Answers answers = rankers.Metasearch.AskAsync(query, io.Cancellation).GetAwaiter().GetResult();
        foreach (RankerFailure failure in answers.Failures)
        {
            io.Warn(failure.Warning);
        }

        var hits = labelled.Explain(answers.Rankings, line.GetValue(_top) ?? DefaultTop);
        var report = new SearchReport(query.Text, hits, rankers.Fetch([.. hits.Select(hit => hit.Id)], io), answers.Failures);
        io.Terminal.Print(line.GetValue(_json) ? io.Json(report.ToJson()) : report.ToText());
    }

    private OpenRankers Open(ParseResult line, string index, CommandIo io) => new(
        line.GetValue(_rankers), engine => _engines.Open(line, engine ?? index, io.Cancellation), line.GetValue(_deadline), io);

    private Dictionary<string, string> Slots(ParseResult line)
    {
        Dictionary<string, string> slots = new(StringComparer.OrdinalIgnoreCase);
        foreach (string slot in line.GetValue(_slots) ?? [])
        {
            if (slot.Split('=', 2) is not [not "" and var name, var text] || !slots.TryAdd(name, text))
            {
                throw new InvalidInputException($"--slot is \"{slot}\". Write NAME=TEXT, once for each name.");
            }
        }

        return slots.ContainsKey(SearchQuery.TextSlot)
            ? throw new InvalidInputException("--slot cannot fill {query}. Give the query after the index.")
            : slots;
    }
}
