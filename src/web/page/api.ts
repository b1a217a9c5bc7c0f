import { decodeFrame, type Frame } from "../../results/view-format.ts";

type Query = Readonly<Record<string, string | number>>;

async function request(path: string, query: Query, method = "GET"): Promise<Response> {
  const search = new URLSearchParams(Object.entries(query).map(([key, value]) => [key, String(value)]));
  const response = await fetch(`api/${path}?${search}`, { method }).catch(() => {
    throw new Error("roadcast no longer serves this page.");
  });
  if (!response.ok) throw new Error(await response.text());
  return response;
}

export async function getJson<Content>(path: string, query: Query = {}): Promise<Content> {
  return (await request(path, query)).json();
}

export async function getFrame(query: Query): Promise<Frame | undefined> {
  const response = await request("frame", query);
  return response.status === 204 ? undefined : decodeFrame(await response.arrayBuffer());
}

export async function postControl(query: Query): Promise<void> {
  await request("control", query, "POST");
}
