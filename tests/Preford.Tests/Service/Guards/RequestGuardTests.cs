using Preford.Tests.Service.Routes;

namespace Preford.Tests.Service.Guards;

public sealed class RequestGuardTests(RouteTest.SharedService shared) : RouteTest(shared)
{
    [Theory]
    [InlineData("localhost")]
    [InlineData("LOCALHOST:8080")]
    [InlineData("127.0.0.1:1")]
    [InlineData("[::1]:8080")]
    public async Task Loopback_is_reached_by_its_own_names(string host) => (await GetAsync("/v1/models", host)).Succeeded();

    [Theory]
    [InlineData("/v1/models", "shop.example")]
    [InlineData("/v1/models", "localhost.shop.example")]
    [InlineData("/v1/models", "127.0.0.1.shop.example:8080")]
    [InlineData("/metrics", "192.0.2.1")]
    [InlineData("/healthz", "shop.example")]
    [InlineData("/nowhere", "shop.example")]
    public async Task A_foreign_Host_header_is_refused(string path, string host) =>
        (await GetAsync(path, host)).Refused(400, host, "--allow-host");

    [Theory]
    [InlineData("Origin", "https://shop.example")]
    [InlineData("Origin", "http://127.0.0.1:1")]
    [InlineData("Origin", "null")]
    [InlineData("Sec-Fetch-Site", "cross-site")]
    [InlineData("Sec-Fetch-Site", "same-site")]
    public async Task Another_sites_page_can_change_nothing_and_read_nothing(string header, string value)
    {
        string before = (await TeachAsync("up", times: 1)).Text;

        (await SendAsync(HttpMethod.Post, "/v1/rank")).Refused(403, "may not post");
        (await SendAsync(HttpMethod.Post, $"{ModelPath}/freeze")).Refused(403);
        (await SendAsync(HttpMethod.Delete, ModelPath)).Refused(403);
        (await SendAsync(HttpMethod.Options, "/v1/rank")).Refused(403);
        Reply read = await SendAsync(HttpMethod.Get, ModelPath);

        Assert.Equal(before, read.Text);
        Assert.False(read.Headers.Contains("Access-Control-Allow-Origin"));
        Assert.Equal(["nosniff"], read.Headers.GetValues("X-Content-Type-Options"));

        Task<Reply> SendAsync(HttpMethod method, string path) =>
            Service.SendAsync(method, path, "{}", request => request.Headers.Add(header, value));
    }

    [Theory]
    [InlineData("Origin")]
    [InlineData("Sec-Fetch-Site")]
    public async Task The_services_own_pages_may_post(string header) => (await Service.SendAsync(
        HttpMethod.Post,
        "/v1/models",
        new { Name },
        request => request.Headers.Add(header, header == "Origin" ? Service.Url : "same-origin"))).Succeeded();

    private Task<Reply> GetAsync(string path, string host) =>
        Service.SendAsync(HttpMethod.Get, path, change: request => request.Headers.Host = host);
}
