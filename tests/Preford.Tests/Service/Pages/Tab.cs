using System.Collections.Concurrent;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace Preford.Tests.Service.Pages;

/// <summary>An open page.</summary>
/// <remarks>Closing it fails the test if a script, in any tab, threw, broke the policy, or asked another origin.</remarks>
internal sealed class Tab : IAsyncDisposable
{
    public const int Desktop = 1280, Phone = 320;

    private readonly ConcurrentQueue<string> _faults = [];

    public Tab(IPage page, Uri service)
    {
        Page = page;
        page.Context.WebError += (_, error) => _faults.Enqueue(error.Error);
        page.Context.Request += (_, request) => Note(new Uri(request.Url).Authority != service.Authority, request.Url);
        page.Context.Console += (_, message) =>
            Note(message.Text.Contains("Security Policy", StringComparison.Ordinal), message.Text);
    }

    public IPage Page { get; }

    public ILocator this[string selector] => Page.Locator(selector);

    public ILocatorAssertions Expect(string selector) => Assertions.Expect(this[selector]);

    public async Task PressAsync(params string[] keys)
    {
        foreach (string key in keys)
        {
            await Page.Keyboard.PressAsync(key);
        }
    }

    /// <summary>Presses Tab until the first match has the focus.</summary>
    public async Task TabToAsync(string selector)
    {
        for (int presses = 0; !await this[selector].First.EvaluateAsync<bool>("node => node.matches(':focus')"); presses++)
        {
            Assert.True(presses < 60, $"The Tab key does not reach {selector}.");
            await PressAsync("Tab");
        }
    }

    public async Task GiveKeyAsync(string key)
    {
        await Expect("#key").ToBeFocusedAsync();
        await this["#key"].FillAsync(key);
        await PressAsync("Enter");
    }

    /// <summary>Nothing scrolls sideways, and axe finds no fault of accessibility.</summary>
    public async Task AssertUsableAsync()
    {
        Assert.Equal(0, await Page.EvaluateAsync<int>("document.documentElement.scrollWidth - innerWidth"));
        Assert.Empty((await Page.RunAxe()).Violations.SelectMany(rule => rule.Nodes.Select(node => $"{rule.Id}: {node.Html}")));
    }

    /// <summary>Each colour in a hit's bar is that of a dot in its legend.</summary>
    public async Task AssertLegendsNameEveryPartAsync()
    {
        await Expect(".parts i >> nth=0").ToBeAttachedAsync();
        Assert.Empty(await this[".parts i"].EvaluateAllAsync<string[]>(
            """
            parts => parts.filter(part => [...part.closest('summary').querySelectorAll('.ranker')]
                .every(name => getComputedStyle(name, '::before').backgroundColor !== getComputedStyle(part).backgroundColor))
              .map(part => part.outerHTML)
            """));
    }

    public async ValueTask DisposeAsync()
    {
        await Page.Context.CloseAsync();
        Assert.Empty(_faults);
    }

    private void Note(bool isFault, string what)
    {
        if (isFault)
        {
            _faults.Enqueue(what);
        }
    }
}
