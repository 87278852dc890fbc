using System.Text.Json.Serialization;
using Exports.Functions.Access;

namespace Exports.Functions.Jobs;

/// <summary>Which jobs are wanted. Every condition that is set must hold.</summary>
public sealed record JobFilter
{
    public string? Owner { get; init; }

    /// <summary>A kind to which <see cref="Owner"/> does not apply.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? AnyonesKind { get; init; }

    public string? Customer { get; init; }

    public string? Kind { get; init; }

    public JobStatus? Status { get; init; }

    /// <summary>A whole job id, quote number or reference.</summary>
    public string? Search { get; init; }

    public DateTimeOffset? From { get; init; }

    public DateTimeOffset? Before { get; init; }

    /// <summary>The one statement of who may see which jobs.</summary>
    public JobFilter VisibleTo(Caller caller) =>
        caller.Role switch
        {
            Role.Operator => this,
            Role.Sales => this with { Owner = caller.Id, AnyonesKind = Caller.SalesKind },
            Role.Service => this with { Owner = caller.Id },
            _ when Customer is null || Same(Customer, caller.Customer) => this with { Customer = caller.Customer },
            _ => throw Http.Problem.Forbidden("A customer may only ask for their own jobs."),
        };

    public bool Matches(Job job) =>
        (Owner is null || Owner == job.Owner || AnyonesKind == job.Kind)
        && (Customer is null || Same(Customer, job.Customer))
        && (Kind is null || Kind == job.Kind)
        && (Status is null || Status == job.Status)
        && (
            Search is null
            || Same(Search, job.Id)
            || Same(Search, job.Reference)
            || JobId.ParseCode(Search) == JobId.Code(job.Id)
        )
        && !(job.CreatedAt < From)
        && !(job.CreatedAt >= Before);

    private static bool Same(string wanted, string? actual) =>
        wanted.Trim().Equals(actual?.Trim(), StringComparison.OrdinalIgnoreCase);
}
