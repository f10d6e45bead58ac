import { checkLoading } from "../../loading.js";

export async function GET() {
  return Response.json(await checkLoading());
}
