using System.CommandLine;
using Preford.Cli.Flags;
using Preford.Cli.Output;
using Preford.Reproduction.Manuals;
using Preford.Reproduction.ManualSearch;
using Preford.Search.Engines;

namespace Preford.Cli.Commands;

internal sealed class ReproduceMetasearchCommand : ToolCommand
{
    private const string PageName = "metasearch.html";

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

    public override void Run(ParseResult line, CommandIo io)
    {
        Manual[] manuals =
        [
            new PythonManual(line.GetValue(_python) ?? PythonManual.DebianFolder),
            new PostgresManual(line.GetValue(_postgres) ?? PostgresManual.DebianFolder),
        ];
        string[] files = [PageName, .. manuals.SelectMany(RunExport.FilesOf).Select(file => file.Path)];
        OutputFolder? folder = line.GetValue(_output) is { } path ? new(path, io.Terminal, files) : null;
        SearchedManual[] searched = Array.ConvertAll(manuals, manual => SearchIn(manual, io));
        DomainFindings[] findings = Array.ConvertAll(
            searched, one => io.Stage($"Learning on {one.Manual.Name}", new MetasearchExperiment(one, io.Cancellation).Run));

        io.Terminal.Print(
            line.GetValue(_json) ? io.Json(new MetasearchJson(findings)) : MetasearchReport.ToText(findings, TextTable.Of));
        if (folder is not null)
        {
            folder.Write(searched.SelectMany(one => RunExport.FilesOf(one.Manual).Select(file => (file.Path, file.Text(one)))));
            folder.Write([(PageName, MetasearchReport.ToHtml(findings))]);
            io.Terminal.Say($"Saved {folder.PathOf(PageName)}, and each manual's runs and judgments beside it.");
        }
    }

    private static SearchedManual SearchIn(Manual manual, CommandIo io)
    {
        Document[] pages = io.Read($"Reading {manual.Name}", manual.ReadPages);
        return io.Stage($"Searching {manual.Name}", progress => SearchedManual.Of(manual, pages, progress, io.Cancellation));
    }
}
