using System.CommandLine;
using Preford.Cli.Flags;
using Preford.Cli.Inputs;
using Preford.Cli.Output;
using Preford.Cli.Reports;
using Preford.Formats;
using Preford.Formats.Entries;
using Preford.Models;
using Preford.Rankings;
using Preford.Search.Engines;
using Preford.Search.FanOut;
using Preford.Studies;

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
    private readonly Option<string?> _fused;
    private readonly Option<bool> _json;
    private readonly ModelFlags _model;
    private readonly CutoffFlags _cutoffs;
    private readonly EngineFlags _engines;

    public SearchCommand(string name)
        : base(name, "Search an index by keywords and vectors, and fuse the rankers' hits.")
    {
        _words = this.Operands("INDEX QUERY", "An index's folder or OpenSearch address, and then what to search for.");
        _rankers = this.Rankers();
        _slots = this.Repeated("--slot", "NAME=TEXT", "Fills another slot of the templates, such as place. May be repeated.");
        _top = this.Whole("--top", $"How many hits to show. The default is {DefaultTop}.", min: 1, Limits.ShownItems);
        _deadline = this.Number("--deadline", "The seconds that the rankers have for a query. The default is 10.", 0.001, 3600);
        _queries = this.Text("--queries", "FILE", "Search for each query of a file, and write runs.");
        _output = this.Output("DIR", "With --queries, write one run for each ranker into this folder.");
        _fused = this.Text("--fused", "RUNFILE", "With --queries, write the fused run here. --top then cuts each list.");
        _json = this.Json();
        _model = new(this, "by default the starting weights, or rrf with --rankers or --weights");
        _cutoffs = new(this);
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
            if (words.Length > 0)
            {
                throw new InvalidInputException($"\"{words[0]}\" is given beside --queries. Give a query or a file, not both.");
            }

            SearchEach(line, index, queries, io);
        }
        else
        {
            line.Refuse("without --queries", _output, _fused);
            io.Columns.ThrowIfUnused();
            SearchOnce(line, index, new(string.Join(' ', words), Slots(line)), io);
        }
    }

    private string[] IndexAndQuery(ParseResult line) =>
        line.Operands(_words, isMeant: word => word.Contains(' '), "To search for it, put -- before the query.");

    private void SearchOnce(ParseResult line, string index, SearchQuery query, CommandIo io)
    {
        Model given = _model.Read(line);
        using OpenRankers rankers = Open(line, index, given, io);
        rankers.CheckSlots([query], slot => $"give --slot {slot}=TEXT", io);
        Model model = Fitted(line, given, rankers, io);
        Answers answers = rankers.Metasearch.AskAsync(query, io.Cancellation).GetAwaiter().GetResult();
        foreach (RankerFailure failure in answers.Failures)
        {
            io.Warn(failure.Warning);
        }

        var asked = new Query<SearchHit>(answers.Rankings) { Cutoffs = _cutoffs.Read<SearchHit>(line) };
        var hits = model.Explain(asked, line.GetValue(_top) ?? DefaultTop);
        var captions = rankers.Set.CaptionsAsync([.. hits.Select(hit => hit.Id)], query, answers, io.Warn, io.Cancellation);
        var report = new SearchReport(query.Text, hits, captions.GetAwaiter().GetResult(), answers.Failures)
        {
            IsCut = asked.Cutoffs is not null && answers.Hits.Any(answer => answer.Hits.Length > 0),
            AnyRelevant = model.IsCalibrated ? model.ChanceOfAny(hits.Select(hit => hit.Probability)) : null,
        };
        io.Terminal.Print(line.GetValue(_json) ? io.Json(report.ToJson()) : report.ToText());
    }

    private void SearchEach(ParseResult line, string index, string queries, CommandIo io)
    {
        line.Refuse("with --queries, which writes runs", _slots, _json);
        if (line.GetValue(_fused) is not { } path)
        {
            line.Refuse("with --queries, unless --fused is given", [_top, _label.Option, .. _cutoffs.Options, .. _model.Options]);
            string folder = line.GetValue(_output)
                ?? throw new InvalidInputException("--output is missing. Give --output DIR, or --fused RUNFILE, or both.");
            using OpenRankers each = Open(line, index, model: null, io);
            new BatchSearch(each, io).Run(queries, folder, fused: null);
            return;
        }

        FileFormat format = EntryFormats.OfName(path) is { } named and not FileFormat.Letor ? named : FileFormat.Trec;
        var destination = new Destination(path, io.Terminal, queries, _model.Path(line), line.GetValue(_rankers));
        Model given = _model.Read(line);
        using OpenRankers rankers = Open(line, index, given, io);
        var options =
            new FusionOptions { Top = line.GetValue(_top) ?? new FusionOptions().Top, Cutoffs = _cutoffs.Read<string>(line) };
        new BatchSearch(rankers, io).Run(
            queries, line.GetValue(_output), new(path, destination, format, Fitted(line, given, rankers, io), options));
    }

    /// <summary>The model that the flags give, or without any, the starting weights of the default rankers.</summary>
    private Model Fitted(ParseResult line, Model given, OpenRankers rankers, CommandIo io)
    {
        bool isGiven = _model.Options.Any(line.IsGiven);
        Model model = isGiven ? given : rankers.Set.StartingModel ?? given;
        Cut.Check(_cutoffs.Read<string>(line) ?? new(), model.Derived.Calibration);

        // One query's lists may be short by chance, so their depth is left out of the check.
        var names = rankers.Metasearch.Rankers.ToDictionary(ranker => ranker.Name, _ => new RankerProfile(Depth: 0, default));
        _model.CheckFit(line, model, names, io);
        return _label.Apply(line, model, io);
    }

    private OpenRankers Open(ParseResult line, string index, Model? model, CommandIo io) =>
        new(line, _engines, index, line.GetValue(_rankers), io, model, line.GetValue(_deadline));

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
