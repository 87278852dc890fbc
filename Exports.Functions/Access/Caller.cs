namespace Exports.Functions.Access;

public enum Role
{
    /// <summary>Their own prices and jobs, and mail only at their own address.</summary>
    Customer,

    /// <summary>The seller's web app: any customer and recipient, and the jobs that it submitted.</summary>
    Service,

    Operator,
}

/// <param name="Id">Stable, and never a name that someone could take over.</param>
/// <param name="Customer">Set for the customer role only.</param>
public sealed record Caller(string Id, string Name, Role Role, string? Customer = null, string? Email = null);

/// <summary>Who may call an HTTP function. One that has neither this nor <see cref="AllowAnyoneAttribute"/> lets no one in.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class AllowAttribute(Role leastRole) : Attribute
{
    public Role LeastRole => leastRole;
}

/// <summary>No sign-in: the route is public, or checks a signature of its own.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class AllowAnyoneAttribute : Attribute;

public static class CallerExtensions
{
    public static Caller Caller(this HttpRequest request) => request.HttpContext.Features.Get<Caller>() ?? throw new InvalidOperationException("The route has no signed-in caller.");
}
