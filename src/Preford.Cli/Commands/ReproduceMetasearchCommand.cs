using System.CommandLine;
using Preford.Cli.Flags;
using Preford.Cli.Output;
using Preford.Cli.Reports;
using Preford.Experiments.Findings;
using Preford.Models.Engines;
using Preford.Search.Engines;
using Preford.Search.Experiment;

namespace Preford.Cli.Commands;

internal sealed class ReproduceMetasearchCommand : ToolCommand
{
    private readonly Option<string?> _python;
    private readonly Option<string?> _postgres;
    private readonly Option<string?> _output;
    private readonly Option<bool> _json;

    public ReproduceMetasearchCommand()
        : base("metasearch", "Repeat section 5: learn which query templates to trust, on two manuals.")
    {
        _python = this.Text("--python", "DIR", $"Python's HTML manual. The default is {PythonManual.DebianFolder}.");
        _postgres = this.Text("--postgres", "DIR", $"PostgreSQL's HTML manual. The default is {PostgresManual.DebianFolder}.");
        _output = this.Output("DIR", "Write a page with plots, and the runs and judgments, into this folder.");
        _json = this.Json();
    }

    public override string Example => "preford reproduce metasearch -o metasearch";

    public override void Run(ParseResult line, Job job)
    {
        Manual[] manuals =
        [
            new PythonManual(line.GetValue(_python) ?? PythonManual.DebianFolder),
            new PostgresManual(line.GetValue(_postgres) ?? PostgresManual.DebianFolder),
        ];
        MetasearchFolder? folder = line.GetValue(_output) is { } path ? new(path, manuals, job.Terminal) : null;
        SearchedManual[] searched = Array.ConvertAll(manuals, manual => SearchIn(manual, job));
        DomainFindings[] findings = Array.ConvertAll(
            searched, one => job.Stage($"Learning on {one.Manual.Name}", new MetasearchExperiment(one, job.Cancellation).Run));

        var report = new MetasearchReport(findings);
        job.Terminal.Print(line.GetValue(_json) ? report.ToJson() : report.ToText());
        folder?.Write(searched, findings);
    }

    private static SearchedManual SearchIn(Manual manual, Job job)
    {
        Document[] pages = job.Read($"Reading {manual.Name}", manual.ReadPages);
        return job.Stage($"Searching {manual.Name}", progress => SearchedManual.Of(manual, pages, progress, job.Cancellation));
    }
}
