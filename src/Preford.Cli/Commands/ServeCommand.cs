using System.CommandLine;
using Preford.Cli.Flags;
using Preford.Cli.Inputs;
using Preford.Service;

namespace Preford.Cli.Commands;

internal sealed class ServeCommand : ToolCommand
{
    private readonly ServiceFlags _service;
    private readonly Option<string?> _index;
    private readonly Option<string?> _rankers;
    private readonly EngineFlags _engines;

    public ServeCommand(string name)
        : base(name, "Rank over HTTP, and learn from live feedback. Each flag is also a variable: --db is PREFORD_DB.")
    {
        _service = new(this);
        _index = this.Text("--index", "INDEX", "An index's folder or OpenSearch address, for the search page at /search.");
        _rankers = this.Rankers();
        _engines = new(this);
    }

    public override string Example => "preford serve --urls http://127.0.0.1:8080 --db preford.db";

    public override void Run(ParseResult line, CommandIo io)
    {
        line = this.WithEnvironment(line, Environment.GetEnvironmentVariable);
        ServiceOptions options = _service.Read(line, Environment.GetEnvironmentVariable);
        using OpenRankers? rankers = Open(line, io);
        rankers?.CheckSlots([new("any query")], _ => "the search page fills only {query}, {name} and {last}", io);
        options.Rankers = rankers is { Set.Lines.Count: > Limits.OnlineRankers }
            ? throw new InvalidInputException($"--rankers lists more than the {Limits.OnlineRankers} that a served model takes.")
            : rankers?.Set;
        ServeAsync(options, io).GetAwaiter().GetResult();
    }

    private static async Task ServeAsync(ServiceOptions options, CommandIo io)
    {
        // Requests have their time to finish, and then queued impressions as long again.
        io.AskGrace?.Invoke(2 * ServiceHost.DrainTime);
        await using ServiceHost host = await ServiceHost.StartAsync(options);
        io.Terminal.Print(string.Concat(host.Urls.Select(url => $"Listening on {url}\n")));
        await Task.Delay(Timeout.Infinite, io.Cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private OpenRankers? Open(ParseResult line, CommandIo io)
    {
        if (line.GetValue(_index) is not { } index)
        {
            line.Refuse("without --index", [_rankers, .. _engines.Options]);
            return null;
        }

        return new(line, _engines, index, line.GetValue(_rankers), io);
    }
}
