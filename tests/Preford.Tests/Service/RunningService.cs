using System.Net;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;
using Preford.Service;
using Preford.Service.Learning;
using Preford.Service.Storage;
using Preford.Tests.Service.Harness;
using Preford.Tests.Support;

namespace Preford.Tests.Service;

/// <summary>The service in this process, on a free port of loopback, and by default on a new SQLite file.</summary>
/// <remarks>
/// If PREFORD_TOOL names a program, that serves instead, unless the test changes an option besides the database.
/// </remarks>
internal sealed class RunningService : IAsyncDisposable
{
    private readonly TempFolder _folder;
    private readonly ServiceHost? _host;
    private readonly Replica? _replica;

    private RunningService(TempFolder folder, ServiceHost? host, Replica? replica, ServiceOptions options)
    {
        (_folder, _host, _replica, Options) = (folder, host, replica, options);
        Client = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(Url) };
        if (options.AdminKeys is [string key, ..])
        {
            Client.DefaultRequestHeaders.Authorization = new("Bearer", key);
        }
    }

    public ServiceOptions Options { get; }

    /// <summary>It sends the admin key, if there is one.</summary>
    public HttpClient Client { get; }

    public string Url => _host?.Urls.First() ?? _replica!.Url.AbsoluteUri.TrimEnd('/');

    public static async Task<RunningService> StartAsync(Action<ServiceOptions>? configure = null)
    {
        var folder = new TempFolder();
        var options = new ServiceOptions { Urls = ["http://127.0.0.1:0"], Database = folder.PathOf("preford.db") };
        object?[] usual = SettingsOf(options);
        configure?.Invoke(options);
        try
        {
            return ToolUnderTest.Given is { } tool && SettingsOf(options).SequenceEqual(usual)
                ? new(folder, host: null, await Replica.ServeAsync(tool, options.Database), options)
                : new(folder, await ServiceHost.StartAsync(options), replica: null, options);
        }
        catch
        {
            folder.Dispose();
            throw;
        }
    }

    /// <summary>One of the service's own parts.</summary>
    public T Part<T>()
        where T : notnull
    {
        Assert.SkipWhen(_host is null, "It looks inside the service, which is another process here.");
        return _host!.Services.GetRequiredService<T>();
    }

    /// <summary>Sends a string as it is, and any other body as JSON.</summary>
    public async Task<Reply> SendAsync(
        HttpMethod method, string path, object? body = null, Action<HttpRequestMessage>? change = null)
    {
        using var request = new HttpRequestMessage(method, path);
        request.Content = body is null ? null : new StringContent(
            body as string ?? JsonSerializer.Serialize(body, JsonSerializerOptions.Web), Encoding.UTF8, "application/json");
        change?.Invoke(request);
        using HttpResponseMessage response = await Client.SendAsync(request, TestContext.Current.CancellationToken);
        string text = await response.Content.ReadAsStringAsync(TestContext.Current.CancellationToken);
        return new(response.StatusCode, text, response.Headers, response.Content.Headers.ContentType?.MediaType);
    }

    public Task<Reply> GetAsync(string path) => SendAsync(HttpMethod.Get, path);

    public Task<Reply> PostAsync(string path, object? body = null) => SendAsync(HttpMethod.Post, path, body);

    public Task<Reply> PutAsync(string path, object body) => SendAsync(HttpMethod.Put, path, body);

    public Task<Reply> DeleteAsync(string path) => SendAsync(HttpMethod.Delete, path);

    /// <summary>Learns from all that is due now, without waiting for the loop, and returns the model's status.</summary>
    public async Task<Reply> LearnAsync(string model)
    {
        if (_host is null)
        {
            using var tables = new Tables(Options.Database);
            string due = $"SELECT COUNT(*) FROM preford_impressions WHERE due_at = {ImpressionRow.DueNow}";
            await Eventually.HoldsAsync("all that is due is learned", () => Task.FromResult(tables.Number(due) == 0));
        }

        while (_host is not null && await Part<ModelLog>().LearnAsync(model))
        {
        }

        return await GetAsync($"/v1/models/{model}");
    }

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        _replica?.Dispose();
        await (_host?.DisposeAsync() ?? default);
        _folder.Dispose();
    }

    private static object?[] SettingsOf(ServiceOptions options) =>
    [
        .. typeof(ServiceOptions).GetProperties().Where(setting => setting.Name != nameof(options.Database))
            .Select(setting => setting.GetValue(options)),
    ];
}

/// <summary>What the service answered.</summary>
internal sealed record Reply(HttpStatusCode Status, string Text, HttpResponseHeaders Headers, string? MediaType)
{
    /// <summary>The ids of the items.</summary>
    public string[] Ids => [.. Json("items").EnumerateArray().Select(item => item.GetProperty("id").GetString()!)];

    public string Impression => Json("impression").GetString()!;

    public Reply Succeeded()
    {
        Assert.True((int)Status is >= 200 and < 300, $"The status is {(int)Status}: {Text}");
        return this;
    }

    /// <summary>The body of a success, or the member at a path within it.</summary>
    public JsonElement Json(params string[] path) =>
        path.Aggregate(JsonElement.Parse(Succeeded().Text), (element, name) => element.GetProperty(name));

    /// <summary>Asserts problem details with this status, whose detail has all of the phrases.</summary>
    public void Refused(int status, params string[] phrases)
    {
        Assert.True((int)Status == status, $"The status is {(int)Status}: {Text}");
        Assert.Equal("application/problem+json", MediaType);
        var problem = JsonElement.Parse(Text);
        Assert.Equal(status, problem.GetProperty("status").GetInt32());
        string detail = problem.GetProperty("detail").GetString()!;
        Assert.DoesNotContain("Exception", detail);
        Assert.DoesNotContain("System.", detail);
        Assert.All(phrases, phrase => Assert.Contains(phrase, detail));
    }
}
