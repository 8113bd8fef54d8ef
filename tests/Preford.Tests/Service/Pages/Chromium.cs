using Microsoft.Playwright;

namespace Preford.Tests.Service.Pages;

/// <summary>One headless Chromium for a class of tests, which are skipped by name where none is installed.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private const string Missing = "Chromium is not installed. Put chromium on PATH, or its path in PREFORD_CHROMIUM.";

    // With these it makes no requests of its own.
    private static readonly string[] Flags =
    [
        "--disable-gpu", "--disable-quic", "--no-first-run",
        "--disable-background-networking", "--disable-component-update", "--disable-sync",
    ];

    private IPlaywright? _playwright;
    private IBrowser? _browser;

    private static string? Program => Environment.GetEnvironmentVariable("PREFORD_CHROMIUM") is { Length: > 0 } given
        ? given
        : (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .SelectMany(folder => new[] { Path.Combine(folder, "chromium"), Path.Combine(folder, "chromium-browser") })
            .FirstOrDefault(File.Exists);

    public async ValueTask InitializeAsync()
    {
        if (Program is { } program)
        {
            Assertions.SetDefaultExpectTimeout(30_000);
            _playwright = await Playwright.CreateAsync();
            _browser = await _playwright.Chromium.LaunchAsync(new() { ExecutablePath = program, Args = Flags });
        }
    }

    public async ValueTask DisposeAsync()
    {
        await (_browser?.DisposeAsync() ?? ValueTask.CompletedTask);
        _playwright?.Dispose();
    }

    internal async Task<Tab> OpenAsync(Uri service, string path, int width = Tab.Desktop, ColorScheme colours = ColorScheme.Light)
    {
        Assert.SkipWhen(_browser is null, Missing);
        IBrowserContext window = await _browser.NewContextAsync(
            new() { ViewportSize = new() { Width = width, Height = 800 }, ColorScheme = colours });
        var tab = new Tab(await window.NewPageAsync(), service);
        await tab.Page.GotoAsync(new Uri(service, path).AbsoluteUri);
        return tab;
    }
}
